import { section, type ValuesOf } from "../fields/field.ts";
import type { FieldKit } from "../fields/field-kit.ts";
import { finishingCutterFields } from "./finishing-cutter.ts";
import { type MillingValues, millingFields } from "./milling.ts";
import { reliefFields } from "./relief.ts";
import { tabFields } from "./tabbing.ts";

export const profilingFields = (f: FieldKit) => ({
  ...millingFields(f),
  ...finishingCutterFields(f),
  ...reliefFields(f),
  ...tabFields(f),
  ...section("Passes", {
    entry: f.choice("How the tool goes down", ["ramp", "plunge"]).or("ramp"),
    leadRadius: f.allowance("Radius of the arcs on to and off the wall; 0 for none").optional("half the tool's radius"),
    sidePasses: f.integer("Passes side by side, the last on the wall", { min: 1, max: 100 }).or(1),
    compensation: f
      .choice(
        "Let the control offset the wall; its table holds the tool's whole radius (full), or only the correction (wear)",
        ["none", "full", "wear"],
      )
      .or("none"),
    skipUncuttable: f.flag("Warn of a feature that the tool cannot enter, and cut the rest").or(false),
  }),
});

export type ProfilingValues = Partial<ValuesOf<typeof profilingFields>> & MillingValues;
