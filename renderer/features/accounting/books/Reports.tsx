import { Checkbox, Group, NativeSelect } from '@mantine/core';
import { type ReactElement, useState } from 'react';
import { OFFICE_REPORTS, officeReport } from '#shared/accounting/reports/reports';
import { vendorList } from '#shared/accounting/vendors/queries';
import { yearOf } from '#shared/kernel/dates';
import { formatDate } from '#shared/kernel/format';
import { present } from '#shared/kernel/invariant';
import type { GridRow } from '#shared/reports/grid';
import { everythingIn } from '#shared/reports/report';
import type { ScreenProps } from '../../../ui/feature.ts';
import { Chooser } from '../../../ui/form/Chooser.tsx';
import { goTo } from '../../../ui/links.tsx';
import { TabPage } from '../../../ui/ScreenTabs.tsx';
import { GridTable } from '../../../ui/table/GridTable.tsx';
import { today } from '../../../workstation/desk.ts';
import { useQuery } from '../../../workstation/use-query.ts';
import { ACCOUNT_TABS } from '../tabs.ts';
import { useDateRange } from './use-date-range.tsx';

const SUMMARIES = OFFICE_REPORTS.map(({ summary }) => summary);
const YEARS_OFFERED = 4;
const NO_ROWS: readonly GridRow[] = [];
const detailOf = (row: GridRow): readonly GridRow[] => row.beneath ?? NO_ROWS;

export function OfficeReports({ link }: ScreenProps): ReactElement {
  const { id, title, description, note, ignores } = present(
    SUMMARIES.find((one) => one.id === link.id) ?? SUMMARIES[0],
    'a report',
  );
  const isUndated = ignores?.includes('dates');
  const { range, boxes } = useDateRange();
  const [vendorId, setVendorId] = useState<unknown>(null);
  const [hasAllLocations, setAllLocations] = useState(true);
  const [year, setYear] = useState(yearOf(today()));
  const vendors = useQuery(vendorList, null) ?? [];
  const vendor = vendors.find((one) => one.id === vendorId);
  const references = vendors
    .filter((one) => one === vendor || (hasAllLocations && one.taxpayerId === vendor?.taxpayerId))
    .map((one) => one.id);
  const grid = useQuery(officeReport, { id, filter: { ...everythingIn(year), ...range, references } });
  const criteria = isUndated
    ? [id === '1099' && `Calendar year ${year}`]
    : [
        range.from && `From ${formatDate(range.from)}`,
        range.to && `To ${formatDate(range.to)}`,
        vendor?.label,
      ];
  return (
    <TabPage tabs={ACCOUNT_TABS} title={title} subtitle={`${description}. ${note ?? ''}`}>
      <Group gap="xs">
        <NativeSelect
          size="xs"
          aria-label="Report"
          data={SUMMARIES.map((one) => ({ value: one.id, label: one.title }))}
          value={id}
          onChange={({ currentTarget }) => goTo({ to: link.to, id: currentTarget.value })}
        />
        {id === '1099' && (
          <NativeSelect
            size="xs"
            aria-label="Calendar year"
            data={Array.from({ length: YEARS_OFFERED }, (_, back) => `${yearOf(today()) - back}`)}
            value={year}
            onChange={({ currentTarget }) => setYear(Number(currentTarget.value))}
          />
        )}
        {!isUndated && (
          <>
            {boxes}
            <Chooser
              aria-label="Vendor"
              placeholder="All vendors"
              w={260}
              clearable
              choices={vendors.map(({ id: value, label }) => ({ value, label }))}
              value={vendorId}
              onChange={setVendorId}
            />
            {vendor && (
              <Checkbox
                label="All its locations"
                checked={hasAllLocations}
                onChange={({ currentTarget }) => setAllLocations(currentTarget.checked)}
              />
            )}
          </>
        )}
      </Group>
      <GridTable
        key={id}
        title={title}
        subtitle={criteria.filter(Boolean).join(' · ')}
        grid={grid}
        beneath={detailOf}
        empty="There is nothing to report."
      />
    </TabPage>
  );
}
