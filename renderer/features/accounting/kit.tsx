import type { ReactElement } from 'react';
import { cellChoices } from '#shared/accounting/batches/queries';
import { editFor } from '#shared/accounting/edits/catalog';
import { describeFailure, type Failure, isFatal } from '#shared/accounting/edits/failure';
import { standingOfVoucher, type VoucherRow } from '#shared/accounting/vouchers/queries';
import type { Choice } from '#shared/kernel/fields';
import { Notice, type Tone } from '../../ui/marks.tsx';
import { type ScreenColumn, tagColumn } from '../../ui/table/columns.tsx';
import { ask } from '../../workstation/use-query.ts';

const VOUCHER_TONES: Readonly<Record<VoucherRow['state'], Tone>> = {
  entered: 'plain',
  suspended: 'bad',
  approved: 'info',
  held: 'warn',
  transitional: 'warn',
  canceled: 'plain',
  posted: 'good',
  deleted: 'plain',
};

export function toneOfVoucher({ state, payment }: VoucherRow): Tone {
  return payment?.state === 'paid' ? 'good' : VOUCHER_TONES[state];
}

export const STATUS_COLUMN: ScreenColumn<VoucherRow> = tagColumn(
  'Status',
  standingOfVoucher,
  toneOfVoucher,
  1.3,
);

export function FailureNotice({ found }: { found: Failure }): ReactElement {
  return (
    <Notice tone={isFatal(found) ? 'bad' : 'warn'}>
      <strong>{found.code}</strong> {describeFailure(found)} {editFor(found.code).cure}
    </Notice>
  );
}

function labeled(choices: readonly Choice[] = []): Record<string, string> {
  return Object.fromEntries(choices.map(({ value, label }) => [value, `${value}, ${label}`]));
}

/** The code tables as labels by value, to go in a form's input for its lists. */
export async function offeredCodes(): Promise<
  Record<'funds' | 'programs' | 'objects' | 'banks' | 'allTerms', Record<string, string>>
> {
  const { fund, program, object, bankCode, terms = [] } = await ask(cellChoices, { type: '3' });
  return {
    funds: labeled(fund),
    programs: labeled(program),
    objects: labeled(object),
    banks: labeled(bankCode),
    allTerms: Object.fromEntries(terms.map(({ value, label }) => [value, label])),
  };
}
