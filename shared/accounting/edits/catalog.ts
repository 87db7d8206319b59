import { indexBy, sortBy } from '../../kernel/collections.ts';
import { present } from '../../kernel/invariant.ts';
import { FIELD_EDITS } from '../codes/field-rules.ts';
import { ACCUMULATORS, BALANCE_EDITS, COLUMN_NAMES, COLUMNS, codeFor } from '../funds/accumulators.ts';
import { WARNINGS, WORDINGS, type Wording } from './messages.ts';

const LEVELS: Readonly<Record<string, string>> = {
  A: 'Office rule',
  B: 'Batch',
  E: 'Keying',
  F: 'Funds',
  R: 'Imported file',
  W: 'Keying',
  Z: 'Action',
};

export interface Edit {
  readonly code: string;
  readonly level: string;
  readonly severity: 'Error' | 'Warning';
  readonly message: string;
  readonly cure: string;
}

/** CARS does not define the budget balance, so its edits are reported as the appropriation's. */
export const REPORTED_AS: Readonly<Record<string, string>> = { F55: 'F64', F56: 'F65', F57: 'F66' };

function ofFields(): Wording[] {
  return Object.values(FIELD_EDITS).flatMap(({ label, blank, filled }) => [
    ...(blank ? [[blank, `This kind of entry needs the ${label}.`, 'Fill it in.'] as const] : []),
    ...(filled
      ? [[filled, `This kind of entry takes no ${label}.`, 'Clear it, or change the entry.'] as const]
      : []),
  ]);
}

function inEachColumn(first: number, what: string, cure: string): Wording[] {
  return COLUMNS.map((column) => [
    codeFor(first, column),
    column === 'CM' ? `${what}.` : `${what}, as of the ${COLUMN_NAMES[column].toLowerCase()}.`,
    cure,
  ]);
}

function ofFunds(): Wording[] {
  return [
    ...BALANCE_EDITS.flatMap(({ first, message, cure }) => inEachColumn(first, message, cure)),
    ...Object.values(ACCUMULATORS).flatMap(({ first, label }) =>
      first
        ? inEachColumn(first, `${label} would be reversed past zero`, 'Reverse no more than was posted.')
        : [],
    ),
  ];
}

function editOf([code, message, cure]: Wording): Edit {
  const severity = code.startsWith('W') || WARNINGS.includes(code) ? 'Warning' : 'Error';
  return { code, level: LEVELS[code.charAt(0)] ?? '', severity, message, cure };
}

const BY_CODE = indexBy([...ofFields(), ...ofFunds(), ...WORDINGS].map(editOf), (edit) => edit.code);

/** Every edit that the office's entries can fail. */
export const EDITS: readonly Edit[] = sortBy(BY_CODE.values(), ({ code }) => code.replace(/V(\d)$/, 'V0$1'));

export function editFor(code: string): Edit {
  return present(BY_CODE.get(REPORTED_AS[code] ?? code), `edit ${code}`);
}
