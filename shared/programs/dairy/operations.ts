import { z } from 'zod';
import { tractNumber } from '../../farms/schemas.ts';
import { keysOf } from '../../kernel/collections.ts';
import { defineCommand, type Event } from '../../kernel/commands/definitions.ts';
import { mergeEdit } from '../../kernel/commands/edit.ts';
import { choicesOf, type Field } from '../../kernel/fields.ts';
import { keyOf } from '../../kernel/ids.ts';
import { atField, refuse } from '../../kernel/refusal.ts';
import { businessDate, oneOf, text } from '../../kernel/schemas.ts';
import { defineTable } from '../../kernel/store/table.ts';
import { FARMER_CATEGORIES } from '../../producers/eligibility-checks.ts';
import { loadLinked } from '../../producers/require-linked.ts';
import { SHARES_FIELD } from '../../producers/share-list.ts';
import { checkShares, holdersOf, sharesSchema } from './shares.ts';

export const feeWaiver = oneOf(keysOf(FARMER_CATEGORIES)).nullable().default(null);

const operationSchema = z.object({
  name: text,
  startedOn: businessDate,
  dissolvedOn: businessDate.nullable().default(null),
  feeWaiver,
  shares: sharesSchema,
});

export interface OperationKey {
  readonly county: string;
  readonly tractNumber: string;
}

/** A dairy, in its administrative county. A new contract starts from its shares and waiver, and keeps its own. */
export type Operation = OperationKey & z.output<typeof operationSchema>;

export function operationKeyOf({ county, tractNumber }: OperationKey): string {
  return keyOf(county, tractNumber);
}

export function referenceOf({ tractNumber }: { readonly tractNumber: string }): string {
  return `Tract ${tractNumber}`;
}

export const operations = defineTable<Operation, 'producer'>({
  name: 'dairyOperations',
  key: operationKeyOf,
  indexes: { producer: holdersOf },
  scope: (operation) => ({ counties: [operation.county], brings: holdersOf(operation) }),
});

/** Something that an operation's payments or bills rest on has changed. */
export const operationChanged: Event<OperationKey> = { name: 'dairyOperationChanged' };

export const TRACT_FIELD: Field = { name: 'tractNumber', label: 'Tract number', kind: 'text', span: 4 };

export const FEE_WAIVER_FIELD: Field = {
  name: 'feeWaiver',
  label: 'Fee waived as',
  kind: 'choice',
  choices: choicesOf(FARMER_CATEGORIES),
  blankLabel: 'Not waived',
  optional: true,
  span: 4,
};

export const OPERATION_FIELDS: readonly Field[] = [
  { name: 'name', label: 'Name of the dairy', kind: 'text', span: 8 },
  { name: 'startedOn', label: 'Began marketing milk', kind: 'date', span: 4 },
  {
    name: 'dissolvedOn',
    label: 'Dissolved on',
    hint: 'Later periods pay nothing',
    kind: 'date',
    optional: true,
    span: 4,
  },
  FEE_WAIVER_FIELD,
  SHARES_FIELD,
];

export const saveOperation = defineCommand({
  name: 'dairy.saveOperation',
  title: 'Register or change a dairy operation',
  roles: ['clerk'],
  input: z.object({ tractNumber, before: z.looseObject({}).optional(), after: operationSchema }),
  async run(work, { tractNumber, before, after }) {
    const key = { county: work.county, tractNumber };
    const current = await work.get(operations, operationKeyOf(key));
    if (current && !before) {
      const message = `${current.name} is already registered on tract ${tractNumber}.`;
      refuse({ field: ['tractNumber'], message, link: { to: 'dairy-operation', id: tractNumber } });
    }
    const requireLinked = await loadLinked(work, holdersOf(after));
    atField(['after'], () => {
      const operation = current && before ? mergeEdit(current, before, after) : { ...key, ...after };
      checkShares(operation.shares);
      holdersOf(after).forEach((id, place) => void requireLinked(id, ['shares', place, 'producerId']));
      const { startedOn, dissolvedOn } = operation;
      if (dissolvedOn !== null && dissolvedOn < startedOn)
        refuse({ field: ['dissolvedOn'], message: 'This is before the dairy began.' });
      if (dissolvedOn !== null && dissolvedOn > work.today)
        refuse({ field: ['dissolvedOn'], message: 'This date cannot be in the future.' });
      work.put(operations, operation);
    });
    if (current || after.dissolvedOn) work.emit(operationChanged, key);
    return { tractNumber };
  },
});
