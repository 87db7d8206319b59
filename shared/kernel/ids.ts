import { sha256 } from '@noble/hashes/sha2.js';
import { borrowBytesOf } from './bytes.ts';
import { compareText } from './collections.ts';

/** Crockford's alphabet: no letter that could be misread as a digit over the counter. */
const ALPHABET = '0123456789ABCDEFGHJKMNPQRSTVWXYZ';
const ID_LENGTH = 12;
const PLAIN_KEY_PART = /^[\w.-]*$/;
const DIGITS_ONLY = /^\d+$/;

export function hashOfText(text: string): Uint8Array {
  return sha256(borrowBytesOf(text));
}

/** Spells bytes as an id, five bits from each. */
export function spellId(bytes: Uint8Array): string {
  let id = '';
  for (const byte of bytes) id += ALPHABET[byte % ALPHABET.length];
  return id;
}

/** The same parts give the same id on every computer, so a replayed command creates the same records. */
export function deriveId(...parts: readonly string[]): string {
  return spellId(hashOfText(parts.join('\n')).subarray(0, ID_LENGTH));
}

/** Joins parts into a row key. Keys are ASCII, so every store sorts them alike. */
export function keyOf(...parts: readonly (string | number)[]): string {
  let key: string | undefined;
  for (const part of parts) {
    const plain =
      typeof part === 'number' || PLAIN_KEY_PART.test(part) ? `${part}` : encodeURIComponent(part);
    key = key === undefined ? plain : `${key}/${plain}`;
  }
  return key ?? '';
}

export function partsOf(key: string): string[] {
  return key.split('/').map(decodeURIComponent);
}

/** The start of every key that begins with these whole parts. */
export function prefixOf(...parts: readonly (string | number)[]): string {
  return `${keyOf(...parts)}/`;
}

/** A whole number that sorts correctly inside a key. */
export function sortable(count: number): string {
  return String(count).padStart(10, '0');
}

/** Ascending customer id (PAY-01): ids made of digits by value and first, all others as text. */
export function compareIds(first: string, second: string): number {
  const firstIsNumber = DIGITS_ONLY.test(first);
  if (firstIsNumber !== DIGITS_ONLY.test(second)) return firstIsNumber ? -1 : 1;
  return (firstIsNumber && Number(first) - Number(second)) || compareText(first, second);
}
