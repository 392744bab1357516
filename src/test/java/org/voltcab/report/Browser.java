package org.voltcab.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.openqa.selenium.By;
import org.openqa.selenium.Dimension;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.interactions.Actions;
import org.openqa.selenium.logging.LogEntry;
import org.openqa.selenium.remote.RemoteWebDriver;

/** Headless Chromium and its driver from the PATH. Nothing is downloaded: without them the test is skipped. */
final class Browser implements AutoCloseable {
    private final ChromeDriverService service;
    private final RemoteWebDriver driver;
    private final Path downloads;
    private String address = "";

    Browser(Path downloads) throws IOException {
        Optional<File> chromium = onPath("chromium").or(() -> onPath("google-chrome"));
        Optional<File> chromedriver = onPath("chromedriver");
        assumeTrue(chromium.isPresent() && chromedriver.isPresent(), "chromium and chromedriver are not on the PATH");
        this.downloads = downloads;
        ChromeOptions options = new ChromeOptions().setBinary(chromium.get());
        options.addArguments("--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-sync");
        options.addArguments("--disable-background-networking", "--disable-component-update");
        options.addArguments("--disable-dev-shm-usage", "--host-resolver-rules=MAP * ~NOTFOUND");
        if (System.getProperty("user.name").equals("root")) {
            options.addArguments("--no-sandbox");
        }
        options.setExperimentalOption("prefs", Map.of("download.default_directory", downloads.toString()));
        options.setCapability("goog:loggingPrefs", Map.of("browser", "ALL", "performance", "ALL"));
        service = new ChromeDriverService.Builder()
                .usingDriverExecutable(chromedriver.get())
                .usingAnyFreePort()
                .build();
        service.start();
        try {
            driver = new RemoteWebDriver(service.getUrl(), options, false);
        } catch (RuntimeException e) {
            service.stop();
            throw e;
        }
    }

    private static Optional<File> onPath(String name) {
        return Arrays.stream(System.getenv("PATH").split(File.pathSeparator))
                .map(folder -> new File(folder, name))
                .filter(File::canExecute)
                .findFirst();
    }

    void open(Path page) {
        driver.manage().window().setSize(new Dimension(1366, 800));
        driver.manage().logs().get("performance");
        address = page.toUri().toString();
        driver.get(address);
        settle();
    }

    /** Headless windows have a least width, so the page itself is narrowed as well. */
    void narrowTo(int pixels) {
        driver.manage().window().setSize(new Dimension(pixels, 800));
        run("document.documentElement.style.width = '" + pixels + "px'");
        settle();
    }

    /** Waits until what a change of layout draws is drawn. */
    void settle() {
        driver.executeAsyncScript("requestAnimationFrame(() => requestAnimationFrame(arguments[0]))");
    }

    Object run(String script, Object... arguments) {
        return driver.executeScript(script, arguments);
    }

    WebElement find(String xpath) {
        return driver.findElement(By.xpath(xpath));
    }

    void click(String xpath) {
        run("arguments[0].scrollIntoView({block: 'center'})", find(xpath));
        find(xpath).click();
        settle();
    }

    /** Moves the pointer to so many pixels from the element's centre. */
    void pointAt(WebElement element, int right, int down) {
        run("arguments[0].scrollIntoView({block: 'center'})", element);
        new Actions(driver).moveToElement(element, right, down).perform();
        settle();
    }

    List<String> texts(String xpath) {
        return driver.findElements(By.xpath(xpath)).stream()
                .map(element -> element.getDomProperty("textContent"))
                .toList();
    }

    Path downloaded(String name) throws InterruptedException {
        Path file = downloads.resolve(name);
        for (int tries = 0; tries < 600 && file.toFile().length() == 0; tries++) {
            Thread.sleep(50);
        }
        assertThat(Files.exists(file)).as("%s was saved", name).isTrue();
        return file;
    }

    /** What the console said, and every request for something other than the page, since the last call. */
    List<String> complaints() throws IOException {
        List<String> complaints = new ArrayList<>();
        driver.manage().logs().get("browser").forEach(entry -> complaints.add(entry.getMessage()));
        ObjectMapper json = new ObjectMapper();
        for (LogEntry entry : driver.manage().logs().get("performance")) {
            JsonNode message = json.readTree(entry.getMessage()).path("message");
            String url = message.at("/params/request/url").asText();
            if (message.path("method").asText().equals("Network.requestWillBeSent")
                    && !url.equals(address)
                    && !url.startsWith("data:")) {
                complaints.add("requested " + url);
            }
        }
        return complaints;
    }

    @Override
    public void close() {
        try {
            driver.quit();
        } finally {
            service.stop();
        }
    }
}
