import { isUtf8 } from "node:buffer";
import fs from "node:fs";
import type { Encoding } from "./file-change.ts";

export interface DecodedText {
  text: string;
  encoding: Encoding;
}

export const BYTE_ORDER_MARK = "\ufeff";

export function decode(bytes: Buffer): DecodedText {
  const mark = bytes.toString("hex", 0, 3);
  if (mark.startsWith("fffe") || mark.startsWith("feff")) {
    if (bytes.length % 2 === 1) throw new Error("it is marked as UTF-16 but has an odd number of bytes");
    return mark.startsWith("fffe")
      ? { text: bytes.toString("utf16le", 2), encoding: "utf16le" }
      : { text: Buffer.from(bytes).swap16().toString("utf16le", 2), encoding: "utf16be" };
  }
  if (isUtf8(bytes)) {
    return mark === "efbbbf"
      ? { text: bytes.toString("utf8", 3), encoding: "utf8-bom" }
      : { text: bytes.toString("utf8"), encoding: "utf8" };
  }
  if (mark === "efbbbf") throw new Error("it is marked as UTF-8 but holds bytes that are not UTF-8");
  return { text: bytes.toString("latin1"), encoding: "latin1" };
}

export function encode({ text, encoding }: DecodedText): Buffer {
  switch (encoding) {
    case "utf8":
    case "latin1":
      return Buffer.from(text, encoding);
    case "utf8-bom":
      return Buffer.from(BYTE_ORDER_MARK + text);
    case "utf16le":
      return Buffer.from(BYTE_ORDER_MARK + text, "utf16le");
    case "utf16be":
      return Buffer.from(BYTE_ORDER_MARK + text, "utf16le").swap16();
    default:
      throw new Error(`Unexpected value: ${String(encoding satisfies never)}`);
  }
}

export function canEncode(text: string, encoding: Encoding): boolean {
  return encoding !== "latin1" || !/[\u0100-\uffff]/.test(text);
}

export function readText(file: string): DecodedText {
  return decode(fs.readFileSync(file));
}

/** For files that only give hints: one that cannot be read gives none. */
export function readTextIfPossible(file: string): string | undefined {
  try {
    // Most of these do not exist, and asking is several times cheaper than failing.
    return fs.existsSync(file) ? readText(file).text : undefined;
  } catch {
    return undefined;
  }
}
