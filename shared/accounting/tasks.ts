import { pile } from '../finance/tasks.ts';
import type { View } from '../kernel/commands/definitions.ts';
import { formatMoney } from '../kernel/format.ts';
import { prefixOf } from '../kernel/ids.ts';
import { toMoney } from '../kernel/money.ts';
import type { SearchEntry } from '../office/search.ts';
import type { Task } from '../office/tasks.ts';
import { BATCH_STATES, batches, nameOfBatch } from './batches/records.ts';
import { checkCases } from './paying/check-cases.ts';
import { duePayments } from './paying/run.ts';
import { OFFICE_REPORTS } from './reports/reports.ts';
import { vendorList } from './vendors/queries.ts';
import { standingOfVoucher, voucherList } from './vouchers/queries.ts';
import { grossOf, vouchers } from './vouchers/records.ts';

/** Each pile is shown only when it holds something. */
export async function accountingTasks(view: View): Promise<Task[]> {
  const here = [view.county];
  const unposted = await view.find(batches, 'unposted', here);
  const due = (await duePayments.run(view, null)).map(({ plan, gross }) => ({
    amount: plan?.amount ?? gross,
  }));
  const changed = (await view.find(vouchers, 'unpaid', here)).filter(({ state }) => state === 'transitional');
  const submitted = unposted.filter(({ state }) => state === 'submitted' || state === 'preAudit');
  const suspended = unposted.filter(({ state }) => state === 'suspended');
  const stops = await view.find(checkCases, 'waiting', here);
  return [
    pile('batches-submitted', 'Batches to release', 'batches', submitted),
    { ...pile('batches-suspended', 'Suspended batches', 'batches', suspended), urgent: true },
    pile('vendors-due', 'Vendors to pay', 'to-pay', due),
    pile(
      'vouchers-changed',
      'Vouchers to reschedule',
      'unpaid',
      changed.map((voucher) => ({ amount: toMoney(grossOf(voucher)) })),
    ),
    { ...pile('stops', 'Stop requests', 'check-cases', stops), urgent: true },
  ].filter(({ count }) => count > 0);
}

export async function accountingSearchEntries(view: View): Promise<SearchEntry[]> {
  return [
    ...(await vendorList.run(view, null)).map(({ id, name, key, city }) => ({
      group: 'Vendors',
      label: name,
      detail: `Vendor ${key} · ${city}`,
      link: { to: 'vendor', id },
    })),
    ...(await voucherList.run(view, {})).map((row) => ({
      group: 'Vouchers',
      label: `Voucher ${row.name}, ${formatMoney(row.net)} to ${row.vendorName}`,
      detail: [
        row.header.invoice && `Invoice ${row.header.invoice}`,
        ...row.checks.map(({ number }) => `Check ${number}`),
        standingOfVoucher(row),
      ]
        .filter(Boolean)
        .join(' · '),
      link: { to: 'voucher', id: row.id },
    })),
    ...(await view.scan(batches, { prefix: prefixOf(view.county) })).map((batch) => ({
      group: 'Batches',
      label: `Batch ${nameOfBatch(batch)}`,
      detail: `${formatMoney(batch.amount)} · ${BATCH_STATES[batch.state]}`,
      link: { to: 'batch', id: batch.id },
    })),
    ...OFFICE_REPORTS.map(({ summary }) => ({
      group: 'Reports',
      label: summary.title,
      detail: 'Office accounts report',
      link: { to: 'office-reports', id: summary.id },
    })),
  ];
}
