import { Title } from '@mantine/core';
import type { ReactElement } from 'react';
import { valueAt } from '#shared/kernel/field-values';
import { formatMoney, formatNumber } from '#shared/kernel/format';
import { applicationOf, quote } from '#shared/programs/cfap/queries';
import { amountColumn, column, gridOf } from '#shared/reports/grid';
import { closeForm } from '../../ui/form/open-form.ts';
import { Hint } from '../../ui/layout.tsx';
import { RefusalNotice } from '../../ui/marks.tsx';
import { SmallGrid } from '../../ui/Sections.tsx';
import { type Answer, useQuery } from '../../workstation/use-query.ts';
import { EDIT } from '../applications/forms.ts';

type Earning = Answer<typeof quote>['earnings'][number];

const COLUMNS = [
  column<Earning>('For', 'text', (row) => row.commodity),
  amountColumn<Earning>('Gross', (row) => row.amount),
];

/** Beside the form: the producer's existing application if they have one, and otherwise what this one would earn. */
export function Quote({ input }: { input: unknown }): ReactElement {
  const edit = valueAt(input, EDIT);
  const details = valueAt(edit, ['after']);
  const existing = useQuery(applicationOf, { producerId: String(valueAt(details, ['producerId']) ?? '') });
  const quoted = useQuery(quote, { details }, { keep: true });
  if (existing && !valueAt(edit, ['before'])) {
    const message = `This producer already has application ${existing.reference}, and may have only one.`;
    return (
      <RefusalNotice
        tone="warn"
        refusal={{ message, link: { to: 'application', id: existing.id } }}
        onFollow={closeForm}
      />
    );
  }
  return (
    <>
      <Title order={3}>Estimate</Title>
      {quoted?.earnings.length ? (
        <SmallGrid grid={gridOf(COLUMNS, quoted.earnings)} />
      ) : (
        <Hint>Choose the producer and complete each line to see it.</Hint>
      )}
      {quoted?.milkEstimate && (
        <Hint>
          Milk for September to December is estimated at {formatNumber(quoted.milkEstimate)} pounds.
        </Hint>
      )}
      {quoted?.limit && <Hint>The working members raise the limit to {formatMoney(quoted.limit)}.</Hint>}
      {quoted?.hasAcresToAccept && (
        <Hint>Eligible crop acres are reported. Accept them once this is saved.</Hint>
      )}
    </>
  );
}
