package org.voltcab.results;

import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.voltcab.scenario.InputException;

/**
 * A folder that one command fills. Files are written in a hidden folder inside it and moved into place together, so an
 * earlier result stays whole until the new one is complete. The hidden file {@code .voltcab} is the lock, and lists
 * the files that Voltcab wrote: no other file is ever replaced or deleted.
 */
public final class OutputFolder implements Closeable {
    private static final String MANIFEST = ".voltcab";
    private static final String HEADER = "# Files written by Voltcab, format 1";
    private static final int MAX_MANIFEST_BYTES = 1 << 20;

    /** Closing any channel to a file drops the process's lock on it, so threads must not get as far as opening it. */
    private static final Set<Path> OPEN_HERE = ConcurrentHashMap.newKeySet();

    private final Path folder;
    private final Path realFolder;
    private final Path staging;
    private final String marker;
    private final FileChannel manifest;
    private final NavigableSet<String> earlier = new TreeSet<>();

    private OutputFolder(Path folder, Path realFolder, String marker) throws IOException {
        this.folder = folder;
        this.realFolder = realFolder;
        this.marker = marker;
        staging = folder.resolve(".voltcab-unfinished");
        manifest = FileChannel.open(
                folder.resolve(MANIFEST), StandardOpenOption.CREATE, StandardOpenOption.READ, StandardOpenOption.WRITE);
    }

    /**
     * Takes the folder for this process.
     *
     * @param marker the file that marks a complete result; it is moved into place last
     * @param names the other files that will be written, so that a clash is found before the work is done
     * @throws InputException if the folder cannot be written, is in use, or holds files that must not be replaced
     */
    public static OutputFolder open(Path folder, String marker, Collection<String> names, boolean overwrite) {
        try {
            Path real = Files.isDirectory(folder)
                    ? folder.toRealPath()
                    : Files.createDirectories(folder).toRealPath();
            if (!OPEN_HERE.add(real)) {
                throw inUse(folder);
            }
            OutputFolder output = null;
            try {
                output = new OutputFolder(folder, real, marker);
                output.claim(names, overwrite);
                return output;
            } catch (IOException | RuntimeException e) {
                if (output != null) {
                    output.manifest.close();
                }
                OPEN_HERE.remove(real);
                throw e;
            }
        } catch (FileAlreadyExistsException e) {
            throw new InputException(e.getFile() + " is a file, not a folder. Choose another folder with --out.", e);
        } catch (IOException e) {
            throw new InputException(
                    folder + ": cannot write here (" + e.getMessage() + "). Choose another folder with --out.", e);
        }
    }

    private static InputException inUse(Path folder) {
        return new InputException(folder + " is being written by another run. Choose another folder with --out.");
    }

    private void claim(Collection<String> names, boolean overwrite) throws IOException {
        if (manifest.tryLock() == null) {
            throw inUse(folder);
        }
        ByteBuffer bytes = ByteBuffer.allocate((int) Math.min(manifest.size(), MAX_MANIFEST_BYTES));
        manifest.read(bytes, 0);
        new String(bytes.array(), StandardCharsets.UTF_8)
                .lines()
                .filter(name -> name.matches("\\w[\\w.-]*"))
                .forEach(earlier::add);
        requireFree(marker);
        names.forEach(this::requireFree);
        // Another command's result has another marker, and is complete for all we know.
        boolean holdsResult =
                earlier.contains(marker) ? exists(marker) : earlier.stream().anyMatch(this::exists);
        if (holdsResult && !overwrite) {
            throw new InputException(folder + " already holds a result. "
                    + "Add --overwrite to replace it, or choose another folder with --out.");
        }
        clearStaging();
        Files.createDirectory(staging);
    }

    private boolean exists(String name) {
        return Files.exists(folder.resolve(name), LinkOption.NOFOLLOW_LINKS);
    }

    private void requireFree(String name) {
        if (exists(name) && !earlier.contains(name)) {
            throw new InputException(folder.resolve(name) + " was not written by Voltcab, which never replaces "
                    + "such a file. Move it away, or choose another folder with --out.");
        }
    }

    /** The folder that the user named. */
    public Path path() {
        return folder;
    }

    /** Where to write the file of this plain name; it appears in the folder on {@link #commit}. */
    public Path file(String name) {
        return staging.resolve(name);
    }

    /** The folder of every {@link #file}, for code that names its own files. */
    public Path staging() {
        return staging;
    }

    /** Replaces the earlier result by the files written, the marker last. */
    public void commit() throws IOException {
        NavigableSet<String> staged = new TreeSet<>();
        try (Stream<Path> files = Files.list(staging)) {
            files.forEach(file -> staged.add(String.valueOf(file.getFileName())));
        }
        for (String name : staged) {
            requireFree(name);
            try (FileChannel file = FileChannel.open(staging.resolve(name), StandardOpenOption.WRITE)) {
                // A network file system may report a full disk only now.
                file.force(false);
            }
        }
        NavigableSet<String> both = new TreeSet<>(earlier);
        both.addAll(staged);
        list(both);
        Files.deleteIfExists(folder.resolve(marker));
        for (String name : both) {
            if (!staged.contains(name)) {
                Files.deleteIfExists(folder.resolve(name));
            } else if (!name.equals(marker)) {
                Files.move(staging.resolve(name), folder.resolve(name), StandardCopyOption.ATOMIC_MOVE);
            }
        }
        list(staged);
        Files.move(staging.resolve(marker), folder.resolve(marker), StandardCopyOption.ATOMIC_MOVE);
    }

    private void list(NavigableSet<String> names) throws IOException {
        ByteBuffer text = StandardCharsets.UTF_8.encode(HEADER + "\n" + String.join("\n", names) + "\n");
        while (text.hasRemaining()) {
            manifest.write(text, text.position());
        }
        manifest.truncate(text.limit());
    }

    private void clearStaging() throws IOException {
        if (Files.exists(staging, LinkOption.NOFOLLOW_LINKS)) {
            List<Path> leftovers;
            try (Stream<Path> files = Files.walk(staging)) {
                leftovers = files.sorted(Comparator.reverseOrder()).toList();
            }
            for (Path file : leftovers) {
                Files.delete(file);
            }
        }
    }

    /** Drops whatever was not committed, and frees the folder. */
    @Override
    public void close() throws IOException {
        try (manifest) {
            clearStaging();
        } finally {
            OPEN_HERE.remove(realFolder);
        }
    }
}
