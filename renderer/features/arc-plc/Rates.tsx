import { SegmentedControl } from '@mantine/core';
import type { ReactElement } from 'react';
import { unique } from '#shared/kernel/collections';
import { formatDate } from '#shared/kernel/format';
import { rateList } from '#shared/programs/arc-plc/queries';
import { importRates, PROGRAM_ID } from '#shared/programs/arc-plc/rate-tables';
import { ELECTIONS } from '#shared/programs/arc-plc/terms';
import { CommandAction } from '../../ui/commands.tsx';
import type { ScreenProps } from '../../ui/feature.ts';
import { Hint } from '../../ui/layout.tsx';
import { goTo } from '../../ui/links.tsx';
import { Notice } from '../../ui/marks.tsx';
import { DataTable } from '../../ui/table/DataTable.tsx';
import { useYear } from '../../workstation/session.ts';
import { useQuery } from '../../workstation/use-query.ts';
import { ProgramPage } from '../applications/ApplicationLists.tsx';
import { useWaiting, WaitingNotice } from '../review/Proposals.tsx';
import { ARC_COLUMNS, PLC_COLUMNS } from './rate-columns.tsx';

export function Rates({ link }: ScreenProps): ReactElement {
  const year = useYear();
  const rates = useQuery(rateList, { year });
  const shown = link.id === 'PLC' ? 'PLC' : 'ARC-CO';
  const sources = unique(
    (shown === 'PLC' ? rates?.plc : rates?.arc)?.map(
      ({ source, importedOn }) => `${source}, imported ${formatDate(importedOn)}`,
    ) ?? [],
  );
  const table = {
    title: `${shown} rates`,
    subtitle: `Program year ${year}`,
    controls: (
      <SegmentedControl data={[...ELECTIONS]} value={shown} onChange={(id) => goTo({ to: link.to, id })} />
    ),
    empty: `There are no ${shown} rates for ${year}. Download FSA's workbook for that year and import it as it is.`,
  };
  const action = (
    <CommandAction command={importRates} variant="filled" onClick={() => goTo({ to: 'arc-plc-import' })}>
      Import a rate table
    </CommandAction>
  );
  return (
    <ProgramPage
      programId={PROGRAM_ID}
      title="ARC/PLC rates"
      subtitle={`Worked out for ${year} from the inputs that FSA published`}
      actions={action}
    >
      <WaitingNotice waiting={useWaiting('arc-plc-rates')} />
      {rates?.isAssumed && shown === 'ARC-CO' && (
        <Notice tone="warn">
          The {year} guarantee and maximum percentages are assumed. Check them under Parameters.
        </Notice>
      )}
      {shown === 'PLC' ? (
        <DataTable {...table} items={rates?.plc} columns={PLC_COLUMNS} />
      ) : (
        <DataTable {...table} items={rates?.arc} columns={ARC_COLUMNS} />
      )}
      {sources.length > 0 && <Hint>From {sources.join('; ')}.</Hint>}
    </ProgramPage>
  );
}
