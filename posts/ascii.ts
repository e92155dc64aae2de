// A file of its own, so that the command loads the package's large tables only for text that needs them.
import anyAscii from "any-ascii";

export const transliterated = (text: string): string => anyAscii(text);
