import type { Refusal } from '../kernel/refusal.ts';

const MEGABYTE = 1024 * 1024;
export const MAX_COMMANDS_IN_PUSH = 200;
export const MAX_PUSH_BYTES = 128 * MEGABYTE;
/** Of every request that is not a push. */
export const MAX_REQUEST_BYTES = 256 * 1024;
export const MAX_NESTING = 32;
/** From one workstation. */
export const MAX_REQUESTS_IN_MINUTE = 1200;
/** From one address. */
export const MAX_FAILED_JOINS_IN_MINUTE = 10;

/** A command must fit in a push with its envelope around it. */
const MAX_INPUT_BYTES = MAX_PUSH_BYTES - MEGABYTE;
const MAX_INPUT_NESTING = MAX_NESTING - 3;

/** It reads the text, so that a hostile depth is never built in memory. */
export function nestsDeeperThan(json: string, limit: number): boolean {
  let depth = 0;
  let isInString = false;
  for (let position = 0; position < json.length && depth <= limit; position += 1) {
    const character = json[position];
    if (character === '\\') position += 1;
    else if (character === '"') isInString = !isInString;
    else if (isInString) continue;
    else if (character === '[' || character === '{') depth += 1;
    else if (character === ']' || character === '}') depth -= 1;
  }
  return depth > limit;
}

/** What the center would never take is refused when it is typed, so that it cannot block the queue. */
export function refusalOfSize(json: string): Refusal | null {
  const mostBytesInCharacter = 3;
  if (
    json.length * mostBytesInCharacter > MAX_INPUT_BYTES &&
    new TextEncoder().encode(json).length > MAX_INPUT_BYTES
  )
    return {
      message: `One entry may hold at most ${MAX_INPUT_BYTES / MEGABYTE} MB.`,
      cure: 'Split it into parts.',
    };
  return nestsDeeperThan(json, MAX_INPUT_NESTING)
    ? { message: 'This entry is nested too deeply to send.' }
    : null;
}
