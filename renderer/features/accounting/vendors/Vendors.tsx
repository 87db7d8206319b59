import type { ReactElement } from 'react';
import { reviewVendorFlags, saveVendor } from '#shared/accounting/vendors/commands';
import { vendorList } from '#shared/accounting/vendors/queries';
import { TAX_ID_TYPES, VENDOR_TYPES } from '#shared/accounting/vendors/records';
import { voucherList } from '#shared/accounting/vouchers/queries';
import { column } from '#shared/reports/grid';
import { CommandAction, perform } from '../../../ui/commands.tsx';
import type { ScreenProps } from '../../../ui/feature.ts';
import { FormAction } from '../../../ui/form/FormAction.tsx';
import { History } from '../../../ui/History.tsx';
import { Absent, Facts, Page, Panel } from '../../../ui/layout.tsx';
import { Link } from '../../../ui/links.tsx';
import { Tag } from '../../../ui/marks.tsx';
import { TabPage } from '../../../ui/ScreenTabs.tsx';
import { type ScreenColumn, tagColumn } from '../../../ui/table/columns.tsx';
import { DataTable, type Selection } from '../../../ui/table/DataTable.tsx';
import { useQuery } from '../../../workstation/use-query.ts';
import { ACCOUNT_TABS } from '../tabs.ts';
import { PAYMENT_COLUMNS, toVoucher } from '../vouchers/Lists.tsx';
import { startLocation, startVendor, startVendorChange, type VendorRow, vendorAccountForm } from './forms.ts';

const flagOf = ({ isReported, needsReview }: VendorRow): string =>
  `${isReported ? 'Yes' : 'No'}${needsReview ? ', to review' : ''}`;

const COLUMNS: readonly ScreenColumn<VendorRow>[] = [
  column('Name', 'text', (row) => row.name, { weight: 2.2 }),
  column('Tax ID', 'text', (row) => (row.taxIdType ? `…${row.lastFour}` : 'None'), { weight: 0.8 }),
  column('Remit to', 'text', (row) => row.address.join(', '), { weight: 3.2 }),
  column('Terms', 'text', (row) => row.termsTitle, { weight: 1.8 }),
  column('1099', 'text', flagOf),
  tagColumn(
    'Hold',
    (row) => (row.isHeld ? 'On hold' : ''),
    () => 'warn',
    0.8,
  ),
];

const SELECTION: Selection<VendorRow> = {
  commands: [reviewVendorFlags],
  keyOf: (row) => row.id,
  nameOf: (row) => row.label,
  actions: (chosen) => (
    <CommandAction
      command={reviewVendorFlags}
      obstacle={chosen.length === 0 && 'Select some first.'}
      onClick={() =>
        perform(reviewVendorFlags, { vendorIds: chosen.map(({ id }) => id) }, 'Confirmed for this year.')
      }
    >
      Confirm their 1099 flags
    </CommandAction>
  ),
};

export function Vendors(): ReactElement {
  const add = (
    <CommandAction command={saveVendor} variant="filled" onClick={() => startVendor()}>
      Add a vendor
    </CommandAction>
  );
  return (
    <TabPage
      tabs={ACCOUNT_TABS}
      title="Vendors"
      subtitle="One line for each address that a vendor is paid at."
      actions={add}
    >
      <DataTable
        title="Vendors"
        items={useQuery(vendorList, null)}
        columns={COLUMNS}
        sortBy="Name"
        selection={SELECTION}
        link={({ id }) => ({ to: 'vendor', id })}
        empty="No vendor is on file. Add one before keying its invoice."
      />
    </TabPage>
  );
}

export function VendorPage({ link }: ScreenProps): ReactElement {
  const all = useQuery(vendorList, null);
  const vouchers = useQuery(voucherList, { vendorId: link.id });
  const vendor = all?.find(({ id }) => id === link.id);
  if (!vendor) return <Absent record={all && null} noun="vendor" />;
  const others = all?.filter((other) => other.taxpayerId === vendor.taxpayerId && other !== vendor) ?? [];
  const actions = (
    <>
      <FormAction
        form={vendorAccountForm}
        input={{ vendorId: vendor.id }}
        label="Direct deposit"
        subject={vendor.name}
      />
      <CommandAction command={saveVendor} onClick={() => startLocation(vendor)}>
        Add a location
      </CommandAction>
      <CommandAction command={saveVendor} variant="filled" onClick={() => startVendorChange(vendor)}>
        Change or hold
      </CommandAction>
    </>
  );
  const subtitle = (
    <>
      {VENDOR_TYPES[vendor.type as keyof typeof VENDOR_TYPES]}{' '}
      {vendor.isHeld && <Tag tone="warn">On hold</Tag>}
    </>
  );
  return (
    <Page title={vendor.name} subtitle={subtitle} actions={actions}>
      <Panel title="Details">
        <Facts
          items={[
            ['Remit to', vendor.address.join(', ') || 'No address is on file, so it cannot be paid'],
            [
              'Tax ID',
              vendor.taxIdType
                ? `${TAX_ID_TYPES[vendor.taxIdType]} ending in ${vendor.lastFour}${vendor.hasW9 ? ', W-9 on file' : ''}`
                : 'None on file',
            ],
            ['Tax name', vendor.taxName],
            ['1099', flagOf(vendor)],
            ['Terms', `${vendor.termsTitle}, ${vendor.earnsInterest ? 'with' : 'without'} interest if late`],
            ['Paid by', vendor.method],
            ['Vendor number', vendor.key],
            ['Short name', vendor.shortName],
            [
              'Also a producer',
              vendor.producerId && (
                <Link key="producer" to={{ to: 'producer', id: vendor.producerId }}>
                  Their debts are offset
                </Link>
              ),
            ],
            [
              'Other locations',
              others.length > 0 &&
                others.map(({ id, address }) => (
                  <div key={id}>
                    <Link to={{ to: 'vendor', id }}>{address.join(', ')}</Link>
                  </div>
                )),
            ],
          ]}
        />
      </Panel>
      <Panel title="Vouchers">
        <DataTable
          inset
          title={`Vouchers of ${vendor.name}`}
          items={vouchers}
          columns={PAYMENT_COLUMNS.slice(1)}
          sortBy="Due"
          link={toVoucher}
          empty="It has no vouchers."
        />
      </Panel>
      <History notes={vendor.history} />
    </Page>
  );
}
