import { ACCOUNT_TYPES } from '#shared/finance/payees/records';
import { yearOf } from '#shared/kernel/dates';
import type { Field } from '#shared/kernel/fields';
import { choice, field } from '../../ui/form/builders.ts';
import { today } from '../../workstation/desk.ts';

export const DIRECTION = choice('direction', 'Change', { increase: 'Increase', decrease: 'Decrease' }, 6, {
  initial: 'increase',
});

export function programFields(yearLabel = 'Program year'): Field[] {
  return [
    field('program', 'Program', 'program', 8),
    field('year', yearLabel, 'wholeNumber', 4, { initial: yearOf(today()) }),
  ];
}

export const ACCOUNT_FIELDS: readonly Field[] = [
  field('routing', 'Routing number', 'text', 4, { secret: true }),
  field('number', 'Account number', 'text', 5, { secret: true }),
  choice('type', 'Type', ACCOUNT_TYPES, 3, { initial: 'checking' }),
];

export function ifByDeposit(fields: readonly Field[]): Field[] {
  return fields.map((one): Field => ({ ...one, when: ({ byDeposit }) => byDeposit === true }));
}
