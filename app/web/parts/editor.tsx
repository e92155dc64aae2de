import type { VNode } from "preact";
import { useEffect, useLayoutEffect, useRef, useState } from "preact/hooks";
import type { Finding } from "../../../input/finding.ts";
import type { CodeMirror } from "./code-mirror.ts";
import type { GRAMMARS } from "./highlight.tsx";

export interface EditorProps {
  label: string;
  text: string;
  grammar: keyof typeof GRAMMARS;
  /** Shown while it is empty. */
  blank?: string;
  /** Each is marked on its line. */
  findings: readonly Finding[];
  /** The caret goes to its line whenever this is another object. */
  place?: { line?: number };
  /** Without it, the editor is read-only. */
  onChange?(text: string): void;
  onLine?(line: number): void;
  /** Files that are dropped or pasted on it are opened, not typed into it. */
  onFiles(files: File[]): void;
}

/** For G-code and for a post's files. */
export function Editor(props: EditorProps): VNode {
  const host = useRef<HTMLDivElement>(null);
  const editor = useRef<CodeMirror | undefined>(undefined);
  const latest = useRef(props);
  latest.current = props;
  const [hasFailed, setFailed] = useState(false);
  useEffect(() => {
    let isGone = false;
    const start = (loaded: typeof import("./code-mirror.ts")): void => {
      if (!isGone) editor.current = new loaded.CodeMirror(host.current!, () => latest.current);
    };
    import("./code-mirror.ts").then(start, () => setFailed(true));
    return () => {
      isGone = true;
      editor.current?.destroy();
    };
  }, []);
  useLayoutEffect(() => editor.current?.refresh());
  return (
    <div class="code-editor">
      <div ref={host} />
      {hasFailed && <p class="blank">The editor could not be loaded; reload the page.</p>}
    </div>
  );
}
