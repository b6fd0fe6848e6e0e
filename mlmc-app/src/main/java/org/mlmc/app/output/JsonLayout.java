package org.mlmc.app.output;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.mlmc.api.parameter.Parameter;
import org.mlmc.app.json.Json;
import org.mlmc.app.result.FileResult;
import org.mlmc.app.result.LabelledResult;
import org.mlmc.app.result.ResultJson;

/** One JSON object on each line. */
final class JsonLayout implements Layout {
  @Override
  public String result(LabelledResult result) {
    return ResultJson.write(result) + "\n";
  }

  @Override
  public String findings(Findings findings) {
    Map<String, Object> fields =
        Json.object("schema", ResultJson.SCHEMA, FileResult.LABEL_KEY, findings.source());
    findings.tables().forEach(table -> fields.put(table.name(), table.rows()));
    fields.put("warnings", findings.warnings());
    fields.put("job", findings.job());
    return Json.write(fields) + "\n";
  }

  @Override
  public String calibration(Calibrated calibrated) {
    return Json.write(calibrated.fields()) + "\n";
  }

  @Override
  public String components(List<Catalogue.Entry> entries) {
    return entries.stream()
        .map(entry -> Json.write(fields(entry)) + "\n")
        .collect(Collectors.joining());
  }

  private static Map<String, Object> fields(Catalogue.Entry entry) {
    Map<String, Object> fields = Json.object("kind", entry.kind());
    fields.put("name", entry.name());
    fields.put("summary", entry.summary());
    fields.put("origin", entry.origin());
    fields.put("parameters", entry.parameters().stream().map(JsonLayout::fields).toList());
    return fields;
  }

  private static Map<String, Object> fields(Parameter<?> parameter) {
    Map<String, Object> fields = Json.object("name", parameter.name());
    fields.put("type", parameter.type().description());
    fields.put("required", parameter.isRequired());
    fields.put("meaning", parameter.meaning());
    parameter.defaultValue().ifPresent(value -> fields.put("default", value));
    return fields;
  }
}
