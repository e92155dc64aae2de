import { defineWizard } from "../../step/wizard.ts";

export default defineWizard({
  machine: "any",
  summary: "Put a comment in the program, if the control supports comments",
  example: { text: "Second side" },
  fields: (f) => ({ text: f.text("The remark") }),
  plan({ text }, context) {
    context.command("Comment", { kind: "comment", text });
  },
});
