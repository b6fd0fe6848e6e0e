package org.mlmc.app.report;

import com.google.common.html.HtmlEscapers;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.mlmc.app.json.Json;
import org.mlmc.app.text.Table;

/** An HTML page that loads nothing from the network. Everything that is put on it is escaped. */
final class Page {
  private static final String ECHARTS =
      "/META-INF/resources/webjars/echarts/5.3.1/dist/echarts.min.js";

  /** How every report since release 1.0.0 starts, and so what tells one from any other file. */
  static final String START =
      "<!doctype html>\n<html lang=en><meta charset=utf-8>"
          + "<meta http-equiv=Content-Security-Policy content=\"default-src 'none'; script-src 'unsafe-inline'; style-src 'unsafe-inline'\">"
          + "<meta name=viewport content='width=device-width, initial-scale=1'>";

  private final String title;
  private final StringBuilder body = new StringBuilder();
  private final List<Map<String, Object>> charts = new ArrayList<>();

  Page(String title) {
    this.title = title;
  }

  void heading(String text) {
    body.append(element("h2", text));
  }

  void facts(Map<String, String> facts) {
    body.append("<dl>");
    facts.forEach((label, value) -> body.append(element("dt", label)).append(element("dd", value)));
    body.append("</dl>");
  }

  void warnings(List<String> warnings) {
    warnings.forEach(warning -> body.append(element("aside", warning)));
  }

  void table(Table table) {
    body.append(element("h3", table.title()))
        .append("<div class=wide><table class=" + table.name() + ">");
    String cell = "th";
    for (List<String> row : table.cells()) {
      body.append("<tr>");
      for (String text : row) {
        body.append(element(cell, text));
      }
      body.append("</tr>\n");
      cell = "td";
    }
    body.append("</table></div>");
  }

  void charts(List<Chart> drawn) {
    body.append("<div class=charts>");
    for (Chart chart : drawn) {
      if (chart.hasPoints()) {
        charts.add(chart.data());
        body.append("<figure></figure>");
      }
    }
    body.append("</div>");
  }

  void job(Map<?, ?> tree) {
    String lines =
        tree.entrySet().stream()
            .map(e -> e.getKey() + " = " + Json.write(e.getValue()))
            .collect(Collectors.joining("\n"));
    body.append(element("h3", "The job, with its defaults")).append(element("pre", lines));
  }

  String html() throws IOException {
    return START
        + element("title", title)
        + "<style>"
        + resource("report.css")
        + "</style>"
        + element("h1", title)
        + body
        + "<script type=application/json id=charts>"
        + Json.write(charts).replace("<", "\\u003c")
        + "</script>"
        + "<script>"
        + resource(ECHARTS)
        + "</script><script>"
        + resource("report.js")
        + "</script></html>\n";
  }

  private static String element(String tag, String text) {
    return "<" + tag + ">" + HtmlEscapers.htmlEscaper().escape(text) + "</" + tag + ">";
  }

  private static String resource(String name) throws IOException {
    try (InputStream in = Objects.requireNonNull(Page.class.getResourceAsStream(name), name)) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8);
    }
  }
}
