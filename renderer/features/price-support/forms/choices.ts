import { heldMoney } from '#shared/finance/receipts/queries';
import { valueAt } from '#shared/kernel/field-values';
import type { Field } from '#shared/kernel/fields';
import { choice, field, optionalField } from '#shared/kernel/fields';
import { formatMoney, formatNumber } from '#shared/kernel/format';
import { nameOfLot, openLots } from '#shared/programs/price-support/model/position';
import { REMITTANCE_TENDERS } from '#shared/programs/price-support/model/remittance';
import { loanFile, warehouseChoices } from '#shared/programs/price-support/views/files';
import { type Answer, useQuery } from '../../../workstation/use-query.ts';

export type LoanFile = Answer<typeof loanFile>;
export type Labels = Readonly<Record<string, string>>;

/** The records that a form's choices come from. Each is undefined until it has been read. */
export interface OnFile {
  readonly file?: LoanFile | null;
  readonly held?: Answer<typeof heldMoney>;
  readonly stored?: Answer<typeof warehouseChoices>;
}

export function textAt(input: unknown, ...path: readonly string[]): string {
  return String(valueAt(input, path) ?? '');
}

export function useOnFile(input: unknown): OnFile {
  const file = useQuery(loanFile, { id: textAt(input, 'loanId') });
  const year = Number(valueAt(input, ['year']) ?? file?.loan.year) || 0;
  const stored = useQuery(warehouseChoices, { year, ownerId: textAt(input, 'ldpId') }, { keep: true });
  return { file, stored, held: useQuery(heldMoney, null) };
}

export function shownIf(isShown: boolean, fields: readonly Field[]): Field[] {
  return fields.map((one) => (isShown ? one : { ...one, when: () => false }));
}

export function listField(
  name: string,
  label: string,
  noun: string,
  fields: readonly Field[],
  more: Partial<Field> & { totalOf?: string } = {},
): Field {
  return { name, label, noun, fields, ...more, kind: 'list' };
}

export function several(name: string, label: string, labels: Labels, span = 12, hint?: string): Field {
  return choice(name, label, labels, span, { kind: 'choices', hint });
}

export function lotLabels({ file }: OnFile): Labels {
  return Object.fromEntries(
    (file ? openLots(file.loan.position) : []).map((lot) => [
      lot.id,
      `${nameOfLot(lot)}: ${formatNumber(lot.quantity)}`,
    ]),
  );
}

export function lotsField(onFile: OnFile, label: string): Field {
  const isWarehouse = onFile.file?.loan.position.type === 'warehouse';
  return listField('lots', label, isWarehouse ? 'receipt' : 'bin', [
    choice('lotId', 'Lot', lotLabels(onFile), 7),
    optionalField('quantity', 'Quantity, if not all', 'number', 5),
  ]);
}

export function receiptFields(input: unknown, { stored, file }: OnFile): Field[] {
  const commodity = textAt(input, 'commodity') || file?.loan.application.commodity;
  const free = (stored?.receipts ?? []).filter(
    (receipt) => receipt.warehouse === textAt(input, 'warehouse') && receipt.commodity === commodity,
  );
  const labels = Object.fromEntries(
    free.map(({ number, quantity }) => [number, `${number}: ${formatNumber(quantity)}`]),
  );
  return [
    choice('warehouse', 'Warehouse', stored?.warehouses ?? {}, 5),
    several('receiptNumbers', 'Receipts', labels, 7, 'The unused ones in the table of warehouse receipts'),
  ];
}

export function remittanceFields({ held = [] }: OnFile): Field[] {
  const labels = Object.fromEntries(
    held.map(({ id, name, remitterName, amount }) => [
      id,
      `${formatMoney(amount)} from ${remitterName}, ${name}`,
    ]),
  );
  return [
    field('remittance.remitterId', 'Received from', 'producer', 8),
    field('remittance.amount', 'Amount received', 'money', 4),
    choice('remittance.tender', 'Tender', REMITTANCE_TENDERS, 5, { initial: 'check' }),
    field('remittance.checkNumber', 'Check number', 'text', 7, {
      when: ({ tender }) => tender !== 'cash' && tender !== 'held',
    }),
    choice('remittance.receiptId', 'Receipt', labels, 7, { when: ({ tender }) => tender === 'held' }),
  ];
}
