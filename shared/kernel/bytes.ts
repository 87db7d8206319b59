const encoder = new TextEncoder();
const scratch = new Uint8Array(131_072);

/**
 * A text's UTF-8, good only until the next call. A new buffer costs as much as hashing a short text, and one for each
 * page of a large commit makes the browser collect its whole heap again and again.
 */
export function borrowBytesOf(text: string): Uint8Array<ArrayBuffer> {
  const { read, written } = encoder.encodeInto(text, scratch);
  return read === text.length ? scratch.subarray(0, written) : encoder.encode(text);
}
