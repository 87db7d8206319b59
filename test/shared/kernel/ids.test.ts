import { expect, test } from 'vitest';
import { compareIds, deriveId, keyOf } from '#shared/kernel/ids';
import { text } from '#shared/kernel/schemas';

test('a derived id never changes, because stored records and queued commands hold it', () => {
  expect(deriveId('a', 'b')).toBe('YRQQHVD3JJ9X');
});

test("a user's text cannot forge another key", () => {
  expect(keyOf('a/b', 'c')).not.toBe(keyOf('a', 'b/c'));
});

test('customer ids sort as numbers when they are numbers, and otherwise as text', () => {
  expect(['P2', '10', 'P10', '9'].sort(compareIds)).toEqual(['9', '10', 'P10', 'P2']);
});

test.each(['a\nb', 'a\0b', '\ud800'])('text with a control character is refused: %j', (typed) => {
  expect(text.safeParse(typed).success).toBe(false);
});
