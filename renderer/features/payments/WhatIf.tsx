import { useDebouncedValue } from '@mantine/hooks';
import { type ReactElement, useState } from 'react';
import { withValueAt } from '#shared/kernel/field-values';
import { type Field, field, optionalField } from '#shared/kernel/fields';
import { formatMoney } from '#shared/kernel/format';
import { whatIf } from '#shared/payments/views/what-if';
import { Fields } from '../../ui/form/Fields.tsx';
import { Hint, Page, Panel } from '../../ui/layout.tsx';
import { RefusalNotice } from '../../ui/marks.tsx';
import { useYear } from '../../workstation/session.ts';
import { useQuery } from '../../workstation/use-query.ts';
import { Why } from './Why.tsx';

const PAUSE_IN_TYPING_MILLISECONDS = 200;

const FIELDS: readonly Field[] = [
  field('payeeId', 'Payee', 'producer', 4),
  field('program', 'Program', 'program', 4),
  optionalField('commodity', 'Commodity', 'text', 2),
  field('gross', 'Gross amount', 'money', 2),
];

export function WhatIf(): ReactElement {
  const year = useYear();
  const [values, setValues] = useState<Record<string, unknown>>({});
  const [settled] = useDebouncedValue(values, PAUSE_IN_TYPING_MILLISECONDS);
  const answer = useQuery(whatIf, { ...settled, year, reference: 'What if' }, { keep: true });
  const refusals = settled.payeeId && settled.program && settled.gross ? (answer?.refusals ?? []) : [];
  const [estimate] = answer?.estimates ?? [];
  const elsewhere = [
    estimate?.problem,
    ...refusals.filter(({ field }) => !FIELDS.some(({ name }) => name === field?.[0])),
  ].find(Boolean);
  return (
    <Page
      title="What if"
      subtitle={`See what one more ${year} payment would come to, after eligibility and the limits already used. Nothing is saved.`}
    >
      <Panel title="Suppose">
        <Fields
          form={{
            root: values,
            refusals,
            set: (path, value) => setValues(withValueAt(values, path, value) as typeof values),
          }}
          fields={FIELDS}
          base={[]}
        />
      </Panel>
      {elsewhere && <RefusalNotice refusal={elsewhere} />}
      {estimate?.explained ? (
        <Panel title={`${estimate.payeeName} would get ${formatMoney(estimate.explained.earned)}`}>
          <Why explained={estimate.explained} />
        </Panel>
      ) : (
        <Hint>
          Choose a payee and a program, and type an amount. A contract that is not yet approved shows its own
          estimate on its page.
        </Hint>
      )}
    </Page>
  );
}
