import { ACCOUNTS } from '../../finance/ledger/accounts.ts';
import { groupBy, sortBy } from '../../kernel/collections.ts';
import { defineQuery } from '../../kernel/commands/definitions.ts';
import { type Choice, choicesOf } from '../../kernel/fields.ts';
import { formatMoney } from '../../kernel/format.ts';
import { keyOf, prefixOf } from '../../kernel/ids.ts';
import { staff } from '../../kernel/staff.ts';
import { type FieldName, HOLD_REASONS, KEYED_TERMS, VOUCHER_KINDS } from '../codes/fields.ts';
import { loadCalendar } from '../codes/periods.ts';
import { loadCodes, titleOfTerms } from '../codes/tables.ts';
import { codesAllowedIn } from '../codes/transaction-codes.ts';
import { totalEdits } from '../edits/header-edits.ts';
import { documentBalance } from '../funds/accumulators.ts';
import { loadControls, totalsBefore } from '../funds/controls.ts';
import { JOURNAL_ACCOUNTS } from '../funds/effects.ts';
import { loadSettings } from '../settings.ts';
import { labelsOf, loadVendors } from '../vendors/records.ts';
import { allVouchers, describeVouchers } from '../vouchers/queries.ts';
import type { Voucher } from '../vouchers/records.ts';
import {
  type Batch,
  batches,
  computedTotals,
  dayOf,
  digestOfBatch,
  loadVouchersOf,
  nameOfBatch,
} from './records.ts';
import { barToRelease } from './release.ts';
import { rowsOf } from './rows.ts';

function summarize(batch: Batch, own: readonly Voucher[]) {
  return {
    ...batch,
    name: nameOfBatch(batch),
    computed: computedTotals(own),
    imbalance: totalEdits(batch, own),
  };
}

export const batchLog = defineQuery('accounts.batches', async (view, _input: null) => {
  const byBatch = groupBy(
    (await allVouchers(view)).filter(({ supplements }) => !supplements),
    (voucher) => voucher.batchId,
  );
  const all = await view.scan(batches, { prefix: prefixOf(view.county) });
  return sortBy(all, dayOf, nameOfBatch).map((batch) => summarize(batch, byBatch.get(batch.id) ?? []));
});

export const batchFile = defineQuery(
  'accounts.batch',
  async (view, { id, userId = '' }: { id: string; userId?: string }) => {
    const batch = await view.get(batches, keyOf(view.county, id));
    if (!batch) return null;
    const own = await loadVouchersOf(view, id);
    const vendors = await loadVendors(view);
    const labels = labelsOf(vendors);
    const { approverIds } = await loadSettings(view);
    const producerId = (await view.get(staff, userId))?.producerId ?? null;
    const isApprover = approverIds.length === 0 || approverIds.includes(userId);
    return {
      ...summarize(batch, own),
      vouchers: await describeVouchers(view, own),
      rows: own.flatMap((voucher) => rowsOf(voucher, (vendorId) => labels.get(vendorId) ?? vendorId)),
      digest: digestOfBatch(batch, own),
      /** Why this user cannot release it. */
      bar: isApprover
        ? barToRelease({ id: userId, producerId }, batch, own, vendors)
        : "You are not one of the office's approvers.",
    };
  },
);

export type CellChoices = Readonly<Partial<Record<FieldName, readonly Choice[]>>>;

/** What each cell offers as it is typed in. A choice's `value` is the text that goes in the cell. */
export const cellChoices = defineQuery(
  'accounts.cellChoices',
  async (view, { type }: { type: string }): Promise<CellChoices> => {
    const [codes, vendors, { fiscalYear }] = [
      await loadCodes(view),
      await loadVendors(view),
      await loadCalendar(view),
    ];
    const titled = (rows: readonly { code: string; title: string }[]): Choice[] =>
      rows.map(({ code, title }) => ({ value: code, label: title }));
    const open = [...(await loadControls(view)).values()].flatMap((control) => {
      const { document, closedOn } = control;
      if (!document || closedOn || (document.kind === 'advance') !== (type === '2' || type === '7'))
        return [];
      const what = [
        vendors.get(document.vendorId)?.name,
        document.description,
        `${formatMoney(documentBalance(totalsBefore(control)))} left`,
      ];
      return [{ value: document.name, label: what.filter(Boolean).join(', ') }];
    });
    const named = [...labelsOf(vendors)].map(([id, value]) => ({
      value,
      label: vendors.get(id)?.isHeld ? 'On hold' : (vendors.get(id)?.city ?? ''),
    }));
    return {
      vendor: sortBy(named, ({ value }) => value.toLowerCase()),
      code: codesAllowedIn(type).map(([value, { title }]) => ({ value, label: title })),
      fund: titled(codes.of('fund')),
      program: titled(codes.of('program')),
      revenue: titled(codes.of('revenue')),
      bankCode: titled(codes.of('bank')),
      object: titled(codes.objects),
      terms: [...titled(codes.terms), { value: KEYED_TERMS, label: titleOfTerms(codes, KEYED_TERMS) }],
      fundingYear: [
        { value: `${fiscalYear}`, label: 'This fiscal year' },
        { value: `${fiscalYear - 1}`, label: 'Last fiscal year' },
      ],
      reference: open,
      modifier: choicesOf({ P: 'Partial: more will be paid', F: 'Final: free the rest' }),
      kind: choicesOf(VOUCHER_KINDS),
      hold: choicesOf(HOLD_REASONS),
      account: JOURNAL_ACCOUNTS.map((account) => ({ value: ACCOUNTS[account].name, label: '' })),
    };
  },
);
