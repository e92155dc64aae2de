import type { PlacedValue } from "../input/document.ts";
import type { OptionValue } from "../program/posted.ts";
import type { TorchProcess } from "../program/torch.ts";
import type { Declarations, Filled, PostFile } from "./definition/schema.ts";

export interface OptionDeclaration {
  /** A `length` is in millimetres. */
  type: "boolean" | "integer" | "number" | "length" | "choice" | "text";
  default: OptionValue;
  description: string;
  choices?: readonly string[];
  min?: number;
  max?: number;
}

export type Transfer = Filled<PostFile["transfer"]>;

export interface TemplateSource {
  text: string;
  file: string;
  /** The line of `file` on which the text starts. */
  line: number;
  /** Of a stored post: the text, parsed, as JSON. */
  storedTree?: string;
}

/** One post.yaml with its template files, or one of its `when` sections. */
export interface PostLayer {
  /** Set on a `when` section. */
  condition?: { option: string; value: OptionValue };
  /** It may hold templates and formats that only its descendants use. */
  family: boolean;
  declarations: Omit<Declarations, "templates">;
  /** `null` takes an inherited template away. */
  templates: ReadonlyMap<string, TemplateSource | null>;
  source: PlacedValue;
}

/** A post with all that it inherits. */
export interface LoadedPost {
  id: string;
  title: string;
  machine: "mill" | "lathe";
  process?: TorchProcess;
  /** A base for other posts, and no control's own. */
  family: boolean;
  /** It comes with Toolpost, and is no shop's own. */
  isBuiltIn: boolean;
  /** The posts that it extends, nearest first. */
  ancestors: readonly string[];
  manual?: string;
  unconfirmed: readonly string[];
  options: Readonly<Record<string, OptionDeclaration>>;
  /** For the check to interpret. Without it the G-code cannot be read back. */
  reader: PlacedValue | undefined;
  /** Absent where the control takes no program over a serial line. */
  transfer: Transfer | undefined;
  /** Later layers win. */
  layers: readonly PostLayer[];
}
