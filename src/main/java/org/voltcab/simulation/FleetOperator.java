package org.voltcab.simulation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import java.util.function.ObjIntConsumer;
import org.jspecify.annotations.Nullable;
import org.voltcab.collections.LongHeap;
import org.voltcab.control.ChargerView;
import org.voltcab.control.Range;
import org.voltcab.control.StationView;
import org.voltcab.control.TaxiState;
import org.voltcab.control.TaxiView;
import org.voltcab.control.View;
import org.voltcab.results.FleetSample;
import org.voltcab.results.Ledger;
import org.voltcab.results.Ride;
import org.voltcab.results.TaxiTracks;
import org.voltcab.routing.Travel;
import org.voltcab.scenario.Booking;
import org.voltcab.scenario.BookingSettings;
import org.voltcab.scenario.Charger;
import org.voltcab.scenario.Clock;
import org.voltcab.scenario.CoreSettings;
import org.voltcab.scenario.Prices;
import org.voltcab.scenario.Request;
import org.voltcab.scenario.RideLimits;
import org.voltcab.scenario.Taxi;
import org.voltcab.scenario.VehicleType;
import org.voltcab.scenario.World;

/**
 * Runs a fleet under a strategy, on either engine. The engine {@linkplain #enlist enlists} its taxis. Then, in each
 * second, it calls {@link #openSecond}, moves the taxis, {@linkplain #submit submits} new requests, calls
 * {@link #decide}, starts what was ordered, and calls {@link #closeSecond}. It ends with {@link #finish}.
 */
public final class FleetOperator implements View {
    /** Room for the taxis that change between two turns. Counting them first takes longer than growing a list. */
    private static final int USUAL_CHANGES = 32;

    private final World world;
    private final Travel travel;
    private final Prices prices;
    private final LegTimes legs;
    private final PlannedRange range;
    private final Ledger ledger;
    private final OperatorListener listener;
    private final DriveNoise noise;
    private final PlugOutages outages;
    private final RiderPatience patience;
    private final HeldTaxis held;
    private final StrategyTurn[] turns;
    private final OrderValidator desk = new OrderValidator(this);
    private final RequestBook book = new RequestBook();
    private final List<TaxiAgent> taxis = new ArrayList<>();
    private final List<TaxiView> taxiViews = Collections.unmodifiableList(taxis);
    private final BitSet[] taxisByState = new BitSet[TaxiState.values().length];
    private final int[] countByState = new int[taxisByState.length];
    private final List<ChargerState> chargers = new ArrayList<>();
    private final List<StationView> stations;
    private final PowerSharing grid;
    private final LongHeap serviceChanges = new LongHeap();
    private final LongHeap chargeDeadlines = new LongHeap();
    private final LongHeap expiries = new LongHeap();
    private final LongHeap cancellations = new LongHeap();
    private final RideLimits limits;
    private final TimelineSampler sampler = new TimelineSampler();
    private final int sampleStepSeconds;
    private @Nullable ShiftKeeper shifts;
    private @Nullable BookingKeeper bookings;
    private StrategyTurn turn;
    private int now;
    private int nextSampleSeconds;

    private int waiting;

    /**
     * Sets up a run at the world's start time.
     *
     * @param exactTimes whether drives take just the time that {@code travel} gives; if not, plans get a margin
     */
    public FleetOperator(
            World world, Travel travel, boolean exactTimes, StrategyLineup lineup, OperatorListener listener) {
        this.world = world;
        this.travel = travel;
        this.listener = listener;
        noise = new DriveNoise(world);
        outages = new PlugOutages(world);
        patience = new RiderPatience(world);
        boolean exact = exactTimes && !noise.isOn();
        held = new HeldTaxis(this, exact);
        now = world.timing().startSeconds();
        nextSampleSeconds = now;
        prices = world.prices();
        legs = new LegTimes(travel);
        range = new PlannedRange(world, travel, legs, exact, this::fitsShift);
        ledger = new Ledger(world);
        turns = StrategyTurn.of(lineup).toArray(StrategyTurn[]::new);
        turn = turns[0];
        Arrays.setAll(taxisByState, state -> new BitSet());
        world.chargers().forEach(charger -> chargers.add(new ChargerState(charger, this)));
        stations = world.stations().stream()
                .map(station -> new StationView(
                        station,
                        station.chargers().stream()
                                .<ChargerView>map(charger -> chargers.get(charger.index()))
                                .toList()))
                .toList();
        grid = new PowerSharing(ledger, chargers);
        limits = new RideLimits(world);
        sampleStepSeconds = world.settings().get(CoreSettings.TIMELINE_STEP);
    }

    /** Makes the engine's agent for each of the world's taxis. */
    public <T extends TaxiAgent> List<T> enlist(Function<Taxi, T> factory) {
        List<T> agents = new ArrayList<>();
        for (Taxi taxi : world.taxis()) {
            agents.add(factory.apply(taxi));
            if (Math.max(now, taxi.serviceBeginSeconds()) < taxi.serviceEndSeconds()) {
                serviceChanges.push(taxi.serviceBeginSeconds(), taxi.index());
            }
        }
        taxis.addAll(agents);
        taxisByState[TaxiState.OFF_DUTY.ordinal()].set(0, taxis.size());
        countByState[TaxiState.OFF_DUTY.ordinal()] = taxis.size();
        if (!world.roster().shifts().isEmpty()) {
            shifts = new ShiftKeeper(this, held, taxis);
        }
        if (BookingSettings.hasBookings(world.settings())) {
            bookings = new BookingKeeper(this, held, taxis);
        }
        return agents;
    }

    /** Takes the day's bookings, in order of submission, before the first second. None shows before its time. */
    public void expect(List<Booking> inOrder) {
        if (bookings != null) {
            bookings.expect(inOrder);
        }
    }

    /** Sets the clock, and acts on what has run out: longest waits, service hours, times to stop charging, and plugs. */
    public void openSecond(int seconds) {
        now = seconds;
        rejectExpired();
        while (serviceChanges.leastKey() <= now) {
            TaxiAgent taxi = taxis.get(serviceChanges.pop());
            boolean begins = now < taxi.spec().serviceEndSeconds();
            if (begins) {
                serviceChanges.push(taxi.spec().serviceEndSeconds(), taxi.index());
            }
            taxi.setInService(begins);
        }
        while (chargeDeadlines.leastKey() <= now) {
            taxis.get(chargeDeadlines.pop()).checkDeadline();
        }
        if (outages.nextSeconds() <= now) {
            outages.advanceTo(now).stream().mapToObj(chargers::get).forEach(this::followOutages);
        }
    }

    private void followOutages(ChargerState charger) {
        int working = outages.workingPlugs(charger.spec());
        if (working != charger.workingPlugs()) {
            charger.setWorkingPlugs(working, outages.repairSeconds());
            listener.event("plugs changed", "charger", charger.spec().id(), "working", Integer.toString(working));
            listener.plugsChanged(charger.spec());
            charger.vacateFailedPlugs();
        }
    }

    private void rejectExpired() {
        endOverdue(expiries, Ride::reject);
        endOverdue(cancellations, Ride::cancel);
    }

    private void endOverdue(LongHeap deadlines, ObjIntConsumer<Ride> outcome) {
        while (deadlines.leastKey() <= now) {
            Ride ride = ledger.ride(deadlines.pop());
            if (bookings != null && bookings.keeps(ride.request())) {
                deadlines.push(now + 1, ride.request().index());
            } else if (!ride.isPickedUp() && !ride.isLost()) {
                lose(ride.request(), outcome);
            }
        }
    }

    /** Takes a request. Requests come in order of time, numbered from 0. */
    public void submit(Request request) {
        submit(request, DirectRoute.of(request, now, travel));
    }

    /** The same for a request whose route at this time is known. */
    public void submit(Request request, DirectRoute route) {
        book.add(request, route.links());
        legs.remember(request, route.seconds());
        waiting++;
        ledger.addRide(request, route.seconds(), route.meters());
        if (limits.rejects()) {
            expiries.push(Math.max(now, latestPickupSeconds(request) + 1), request.index());
        }
        if (!patience.isEndless()) {
            cancellations.push(patience.lastSeconds(request) + 1, request.index());
        }
        if (bookings != null && !bookings.claim(request)) {
            expiries.push(now, request.index());
        }
    }

    /** Gives each part its turn, if it is due. Every part has one in the first second. */
    public void decide() {
        // A new request may be past its limits from the start.
        rejectExpired();
        if (shifts != null) {
            shifts.update();
        }
        if (bookings != null) {
            bookings.update();
        }
        for (StrategyTurn due : turns) {
            if (due.dueSeconds() <= now) {
                turn = due;
                due.begin(now, book.changeCount());
                desk.signAs(due.strategy);
                due.part.accept(this, desk);
            }
        }
    }

    /** Shares the power among the plugged-in taxis, and samples the timeline if that is due. */
    public void closeSecond() {
        grid.update(now);
        if (now >= nextSampleSeconds) {
            ledger.add(sampler.take(this, taxis, waiting));
            nextSampleSeconds = (now / sampleStepSeconds + 1) * sampleStepSeconds;
        }
        TaxiTracks tracks = ledger.tracks();
        if (tracks != null) {
            tracks.observe(now, taxis, TaxiAgent::activity);
        }
    }

    /** The next second in which the operator has something to do. */
    public int nextSeconds() {
        int next = Math.min(nextSampleSeconds, Math.min(expiries.leastKey(), grid.nextSharingSeconds()));
        next = Math.min(next, Math.min(serviceChanges.leastKey(), chargeDeadlines.leastKey()));
        next = Math.min(next, Math.min(cancellations.leastKey(), outages.nextSeconds()));
        next = shifts == null ? next : Math.min(next, shifts.nextSeconds());
        next = bookings == null ? next : Math.min(next, bookings.nextSeconds());
        for (StrategyTurn due : turns) {
            next = Math.min(next, due.dueSeconds());
        }
        TaxiTracks tracks = ledger.tracks();
        return tracks == null ? next : Math.min(next, tracks.dueSeconds());
    }

    /** Closes the books at the present time. */
    public Ledger finish() {
        List<FleetSample> samples = ledger.samples();
        if (samples.isEmpty() || samples.get(samples.size() - 1).seconds() < now) {
            ledger.add(sampler.take(this, taxis, waiting));
        }
        taxis.forEach(TaxiAgent::close);
        return ledger;
    }

    /** No drive of so many seconds takes more energy from this taxi. */
    public double mostKwh(TaxiView taxi, int seconds) {
        return range.mostKwh(taxi, seconds);
    }

    /** Null unless a link always takes the same time and energy, and strategies plan with just those. */
    public @Nullable DriveEnergy steadyEnergy(VehicleType type) {
        DriveEnergy drives = range.drivesOf(type);
        return drives.isSteady() && !noise.isOn() && travel.linkTimes().equals(world.linkTimes()) ? drives : null;
    }

    public ChargerState charger(Charger charger) {
        return chargers.get(charger.index());
    }

    public Prices prices() {
        return prices;
    }

    public Ledger ledger() {
        return ledger;
    }

    /** Ends a request that has not been picked up, and takes it from its taxi if it has one. */
    public void reject(Request request) {
        lose(request, Ride::reject);
    }

    private void lose(Request request, ObjIntConsumer<Ride> outcome) {
        TaxiAgent taxi = book.taxiOf(request);
        book.settle(request, null);
        if (taxi != null) {
            taxi.forget(request);
        }
        book.takePath(request);
        waiting--;
        outcome.accept(ledger.ride(request.index()), now);
        listener.lost(request);
    }

    /** The cause that MATSim's event of rejection gives, by which it also tells of a cancellation. */
    public String causeOfLoss(Request request) {
        return ledger.ride(request.index()).outcome() == Ride.Outcome.CANCELLED ? "canceled" : "no_taxi";
    }

    /** The path of the request's direct route when it was made, for the first who asks. */
    public int @Nullable [] takeDirectPath(Request request) {
        return book.takePath(request);
    }

    void pickedUp(Request request, Taxi taxi) {
        waiting--;
        ledger.ride(request.index()).pickUp(taxi, now);
        if (bookings != null) {
            bookings.pickedUp(request);
        }
    }

    void droppedOff(Request request) {
        book.takePath(request);
        book.settle(request, null);
        ledger.dropOff(request.index(), now);
    }

    void abandoned(Request request) {
        book.settle(request, null);
    }

    void changed(TaxiAgent taxi, TaxiState before) {
        int index = taxi.index();
        if (before != taxi.state()) {
            taxisByState[before.ordinal()].clear(index);
            countByState[before.ordinal()]--;
            taxisByState[taxi.state().ordinal()].set(index);
            countByState[taxi.state().ordinal()]++;
        }
        for (StrategyTurn each : turns) {
            each.noteChange(index);
        }
        if (shifts != null) {
            shifts.changed(taxi);
        }
        if (bookings != null) {
            bookings.changed(taxi);
        }
    }

    void drove(double plannedKwh, double usedKwh) {
        range.learn(plannedKwh, usedKwh);
    }

    boolean fitsShift(TaxiView taxi, int link, int seconds) {
        return shifts == null || shifts.allows(taxi, link, seconds);
    }

    DriveNoise noise() {
        return noise;
    }

    OperatorListener listener() {
        return listener;
    }

    void remind(TaxiAgent taxi, int seconds) {
        chargeDeadlines.push(seconds, taxi.index());
    }

    RequestBook book() {
        return book;
    }

    LegTimes legs() {
        return legs;
    }

    PowerSharing grid() {
        return grid;
    }

    private List<TaxiView> taxisIn(BitSet indexes, int expected) {
        List<TaxiView> found = new ArrayList<>(expected);
        for (int taxi = indexes.nextSetBit(0); taxi >= 0; taxi = indexes.nextSetBit(taxi + 1)) {
            found.add(taxis.get(taxi));
        }
        return found;
    }

    @Override
    public int now() {
        return now;
    }

    @Override
    public World world() {
        return world;
    }

    @Override
    public Travel travel() {
        return travel;
    }

    @Override
    public Range range() {
        return range;
    }

    @Override
    public List<TaxiView> taxis() {
        return taxiViews;
    }

    @Override
    public List<TaxiView> taxis(TaxiState state) {
        return taxisIn(taxisByState[state.ordinal()], count(state));
    }

    @Override
    public int count(TaxiState state) {
        return countByState[state.ordinal()];
    }

    @Override
    public List<TaxiView> changedTaxis() {
        return taxisIn(turn.changedTaxis(), USUAL_CHANGES);
    }

    @Override
    public List<StationView> stations() {
        return stations;
    }

    @Override
    public List<Request> openRequests() {
        return book.open();
    }

    @Override
    public int openCount() {
        return book.openCount();
    }

    @Override
    public List<Request> changedRequests() {
        return book.changes(turn.changesFrom(), turn.changesTo());
    }

    @Override
    public boolean isOpen(Request request) {
        return book.isOpen(request);
    }

    @Override
    public @Nullable TaxiView taxiOf(Request request) {
        return book.taxiOf(request);
    }

    @Override
    public List<Booking> bookings() {
        return bookings == null ? List.of() : bookings.accepted();
    }

    @Override
    public List<Request> pastRequests() {
        return book.past();
    }

    @Override
    public int latestPickupSeconds(Request request) {
        int direct = limits.limitsTravelTime() ? directSeconds(request) : 0;
        return Math.min(Clock.NEVER, request.submitSeconds() + limits.waitSeconds(direct));
    }

    @Override
    public int latestDropoffSeconds(Request request) {
        if (!limits.limitsTravelTime() && !limits.limitsDetour()) {
            return Clock.NEVER;
        }
        int direct = directSeconds(request);
        int latest = Math.min(Clock.NEVER, request.submitSeconds() + limits.travelSeconds(direct));
        boolean aboard = book.isMade(request) && ledger.ride(request.index()).isPickedUp();
        return aboard
                ? Math.min(
                        latest,
                        ledger.ride(request.index()).pickupSeconds()
                                + world.timing().pickupSeconds()
                                + limits.rideSeconds(direct))
                : latest;
    }

    private int directSeconds(Request request) {
        return book.isMade(request)
                ? ledger.ride(request.index()).directSeconds()
                : travel.seconds(request.fromLink(), request.toLink(), now);
    }
}
