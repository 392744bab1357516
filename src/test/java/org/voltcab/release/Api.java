package org.voltcab.release;

import java.io.IOException;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** The public classes of some packages, less those whose comment begins with "Internal." */
public record Api(List<Class<?>> classes, List<Class<?>> internal, List<Class<?>> undocumented) {
    public static Api of(Path sources, String... packages) throws IOException, ClassNotFoundException {
        Api api = new Api(new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
        for (String name : packages) {
            try (Stream<Path> files = Files.list(sources.resolve("org/voltcab").resolve(name))) {
                for (Path file : files.sorted().toList()) {
                    String simpleName = file.getFileName().toString().replace(".java", "");
                    if (!simpleName.equals("package-info")) {
                        api.add(Class.forName("org.voltcab." + name + "." + simpleName), Files.readString(file));
                    }
                }
            }
        }
        return api;
    }

    private void add(Class<?> type, String source) {
        if (Modifier.isPublic(type.getModifiers())) {
            int comment = source.indexOf("\n/**");
            if (comment < 0) {
                undocumented.add(type);
            }
            boolean isInternal =
                    source.substring(comment + 4).replaceFirst("[\\s*]*", "").startsWith("Internal.");
            (isInternal ? internal : classes).add(type);
        }
    }

    /** A line for each class and each of its members that code in another package can use. */
    public List<String> signatures() {
        return classes.stream()
                .flatMap(Api::signatures)
                .map(line -> line.replaceAll("\\bjava\\.(lang|util)\\.(?=[A-Z])|^public ", ""))
                .toList();
    }

    private static Stream<String> signatures(Class<?> type) {
        List<String> members = new ArrayList<>();
        Arrays.stream(type.getDeclaredConstructors())
                .filter(member -> isVisible(member.getModifiers()))
                .forEach(member -> members.add(member.toGenericString()));
        Arrays.stream(type.getDeclaredMethods())
                .filter(member -> isVisible(member.getModifiers()) && !member.isSynthetic())
                .filter(member -> !List.of("equals", "hashCode", "toString").contains(member.getName()))
                .forEach(member -> members.add(member.toGenericString()
                        + (member.getAnnotatedReturnType().getAnnotations().length > 0 ? " or null" : "")));
        Arrays.stream(type.getDeclaredFields())
                .filter(member -> isVisible(member.getModifiers()))
                .forEach(member -> members.add(member.toGenericString() + constant(member)));
        List<String> parents = Stream.concat(
                        Stream.ofNullable(type.getGenericSuperclass()), Stream.of(type.getGenericInterfaces()))
                .map(parent -> parent.getTypeName())
                .toList();
        Stream<String> nested = Arrays.stream(type.getDeclaredClasses())
                .filter(inner -> isVisible(inner.getModifiers()))
                .sorted((a, b) -> a.getName().compareTo(b.getName()))
                .flatMap(Api::signatures);
        return Stream.of(
                        Stream.of(type.toGenericString() + " : " + parents),
                        members.stream().sorted(),
                        nested)
                .flatMap(lines -> lines);
    }

    /** The compiler copies such a value into its users' code, so it is part of the signature. */
    private static String constant(Field field) {
        boolean isCopied = field.getType().isPrimitive() || field.getType() == String.class;
        try {
            return isCopied && Modifier.isStatic(field.getModifiers()) ? " = " + field.get(null) : "";
        } catch (IllegalAccessException e) {
            throw new IllegalStateException(e);
        }
    }

    private static boolean isVisible(int modifiers) {
        return Modifier.isPublic(modifiers) || Modifier.isProtected(modifiers);
    }
}
