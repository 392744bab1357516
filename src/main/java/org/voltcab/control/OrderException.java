package org.voltcab.control;

/** A strategy gave an impossible order. The message names the strategy, the taxi and the reason. */
public final class OrderException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public OrderException(String message) {
        super(message);
    }
}
