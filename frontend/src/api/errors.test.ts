import { expect, test } from "vitest";
import { ApiError, errorsByField } from "./errors";

test("a finding goes to the innermost field that the form has", () => {
  const fields = ["model.tested.rate", "factors.1", "model.tested"];
  const findings = fields.map((field) => ({ field, message: field, file: null, line: null }));
  expect(errorsByField(new ApiError("", 400, findings), ["model.rate", "factors"])).toEqual({
    "model.rate": "Model.tested.rate.",
    factors: "Factors.1.",
    general: "Model.tested.",
  });
});
