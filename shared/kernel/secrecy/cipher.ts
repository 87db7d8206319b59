import { xchacha20poly1305 } from '@noble/ciphers/chacha.js';
import { hmac } from '@noble/hashes/hmac.js';
import { sha256 } from '@noble/hashes/sha2.js';
import { bytesToHex, concatBytes, hexToBytes, randomBytes } from '@noble/hashes/utils.js';
import { borrowBytesOf } from '../bytes.ts';

const KEY_BYTES = 32;
const NONCE_BYTES = 24;
const PAGE_NONCE_BYTES = 12;
const COUNTER_BYTES = 8;
const BLINDED_BYTES = 12;
const CHARACTERS_AT_ONCE = 8192;

const encoder = new TextEncoder();
const decoder = new TextDecoder();

/** 256 bits, in hexadecimal. */
export type Key = string;

export function newKey(): Key {
  return bytesToHex(randomBytes(KEY_BYTES));
}

/** Encrypts JSON values. `place` says where one is kept, so that it cannot be passed off as another. */
export interface Cipher {
  seal(place: string, value: unknown): string;
  /** Throws if the key or the place is wrong, or if a single bit has changed. */
  open<Value>(place: string, sealed: string): Value;
  /** The same text gives the same result, from which the text cannot be guessed without the key. */
  blind(text: string): string;
}

function toBase64(bytes: Uint8Array): string {
  let binary = '';
  for (let start = 0; start < bytes.length; start += CHARACTERS_AT_ONCE)
    binary += Reflect.apply(String.fromCharCode, null, bytes.subarray(start, start + CHARACTERS_AT_ONCE));
  return btoa(binary);
}

function fromBase64(text: string): Uint8Array {
  const binary = atob(text);
  const bytes = new Uint8Array(binary.length);
  for (let position = 0; position < binary.length; position += 1)
    bytes[position] = binary.charCodeAt(position);
  return bytes;
}

function subkey(key: Key, use: string): Uint8Array<ArrayBuffer> {
  return new Uint8Array(hmac(sha256, hexToBytes(key), encoder.encode(use)));
}

/** XChaCha20-Poly1305. A nonce is a random start and a counter, which spares a system call for each row. */
export function createCipher(key: Key): Cipher {
  const sealingKey = subkey(key, 'seal');
  const blinder = hmac.create(sha256, subkey(key, 'blind'));
  const nonce = randomBytes(NONCE_BYTES);
  const counter = new DataView(nonce.buffer, nonce.byteOffset + NONCE_BYTES - COUNTER_BYTES);
  return {
    seal(place, value) {
      counter.setBigUint64(0, counter.getBigUint64(0) + 1n);
      const cipher = xchacha20poly1305(sealingKey, nonce, encoder.encode(place));
      return toBase64(concatBytes(nonce, cipher.encrypt(encoder.encode(JSON.stringify(value)))));
    },
    open(place, sealed) {
      const bytes = fromBase64(sealed);
      const cipher = xchacha20poly1305(sealingKey, bytes.subarray(0, NONCE_BYTES), encoder.encode(place));
      return JSON.parse(decoder.decode(cipher.decrypt(bytes.subarray(NONCE_BYTES))));
    },
    blind: (text) =>
      toBase64(blinder.clone().update(encoder.encode(text)).digest().subarray(0, BLINDED_BYTES)),
  };
}

export interface SealedPage {
  readonly name: string;
  readonly nonce: Uint8Array<ArrayBuffer>;
  readonly body: ArrayBuffer;
}

/** Encrypts long texts. A page's name is sealed with it, so that it cannot be passed off as another. */
export interface PageCipher {
  seal(name: string, text: string): Promise<SealedPage>;
  /** Rejects if the key or the name is wrong, or if a single bit has changed. */
  open(page: SealedPage): Promise<string>;
}

/** AES-256-GCM from the platform, which has the processor's help. Each call costs too much to use it on rows. */
export async function createPageCipher(key: Key): Promise<PageCipher> {
  const { subtle } = crypto;
  const pageKey = await subtle.importKey('raw', subkey(key, 'pages'), 'AES-GCM', false, [
    'encrypt',
    'decrypt',
  ]);
  const mode = (name: string, iv: SealedPage['nonce']) => ({
    name: 'AES-GCM',
    iv,
    additionalData: encoder.encode(name),
  });
  return {
    async seal(name, text) {
      const nonce = crypto.getRandomValues(new Uint8Array(PAGE_NONCE_BYTES));
      // The platform copies what it is given at once, so borrowed bytes will do.
      return { name, nonce, body: await subtle.encrypt(mode(name, nonce), pageKey, borrowBytesOf(text)) };
    },
    open: async ({ name, nonce, body }) =>
      decoder.decode(await subtle.decrypt(mode(name, nonce), pageKey, body)),
  };
}
