import type { Command } from '#shared/kernel/commands/definitions';
import type { Field } from '#shared/kernel/fields';
import { field, optionalField } from '#shared/kernel/fields';
import { recordsForm } from '../../../ui/form/builders.ts';
import type { FormSpec } from '../../../ui/form/open-form.ts';
import { today } from '../../../workstation/desk.ts';
import { FormPreview } from '../Workings.tsx';
import { type OnFile, useOnFile } from './choices.ts';

export type FieldsOf = (input: unknown, onFile: OnFile) => readonly Field[];

export function formOver(command: Command, fieldsOf: FieldsOf, more: Partial<FormSpec> = {}): FormSpec {
  return recordsForm(command, useOnFile, (onFile, input) => fieldsOf(input, onFile ?? {}), more);
}

export function dateField(label = 'Date', name = 'on', span = 4): Field {
  return field(name, label, 'date', span, { initial: today() });
}

export const FROM_THE_TABLE = { hint: 'Blank uses the table' };

const BORROWING_RATE = optionalField('borrowingRate', 'Keyed borrowing rate', 'percent', 4, {
  hint: 'For a month not in the table',
});

/** The form of a transaction that has figures: its date, its own fields, and beside them what it comes to. */
export function transactionForm(
  command: Command,
  fieldsOf: FieldsOf,
  more: Partial<FormSpec> = {},
): FormSpec {
  const fields: FieldsOf = (input, onFile) => [dateField(), ...fieldsOf(input, onFile), BORROWING_RATE];
  return formOver(command, fields, { Aside: FormPreview, ...more });
}
