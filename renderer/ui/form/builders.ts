import type { Command } from '#shared/kernel/commands/definitions';
import { valueAt } from '#shared/kernel/field-values';
import { type Field, field } from '#shared/kernel/fields';
import type { RecordLink } from '#shared/kernel/refusal';
import type { FormSpec } from './open-form.ts';

export { choice, choiceAmong, field } from '#shared/kernel/fields';

export function formFor(
  command: Command,
  fields: FormSpec['fields'],
  more: Partial<FormSpec> = {},
): FormSpec {
  return { command, base: [], fields, ...more };
}

export function plainForm(
  command: Command,
  fields: readonly Field[],
  extras: Partial<FormSpec> = {},
): FormSpec {
  return formFor(command, () => fields, extras);
}

/** A form whose choices come from records. Until `useRecords` has them, its fields are drawn with none. */
export function recordsForm<Input, Records>(
  command: Command,
  useRecords: (input: Input) => Records | undefined,
  fieldsOf: (records: Records | undefined, input: Input) => readonly Field[],
  extras: Partial<FormSpec> = {},
): FormSpec {
  return {
    command,
    base: [],
    fields: (input) => fieldsOf(undefined, input as Input),
    useFields: (input) => fieldsOf(useRecords(input as Input), input as Input),
    ...extras,
  };
}

/** Opens the record that the command made. */
export function thenOpen(to: string): (result: unknown) => RecordLink {
  return (result) => ({ to, id: String(valueAt(result, ['id'])) });
}

/** The labels, by value, that whoever opened a form put in its input under `key`. */
export function offered(input: unknown, key: string): Record<string, string> {
  return (valueAt(input, [key]) ?? {}) as Record<string, string>;
}

export const REASON = field('reason', 'Reason', 'text');
