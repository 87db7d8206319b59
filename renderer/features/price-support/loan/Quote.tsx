import { Group, Stack, Text } from '@mantine/core';
import { type ReactElement, useState } from 'react';
import { withValueAt } from '#shared/kernel/field-values';
import { choice, field, optionalField } from '#shared/kernel/fields';
import { formatMoney, formatNumber } from '#shared/kernel/format';
import { NO_MONEY } from '#shared/kernel/money';
import { unitOf } from '#shared/programs/price-support/commodities';
import { nameOfLoan } from '#shared/programs/price-support/model/loan';
import { METHODS } from '#shared/programs/price-support/repaying/quote';
import { type Offer, repaymentOffers } from '#shared/programs/price-support/views/offers';
import { Fields } from '../../../ui/form/Fields.tsx';
import { FormAction } from '../../../ui/form/FormAction.tsx';
import { Columns, Facts, Hint, Panel } from '../../../ui/layout.tsx';
import { Link } from '../../../ui/links.tsx';
import { Notice, Tag } from '../../../ui/marks.tsx';
import { today } from '../../../workstation/desk.ts';
import { useQuery } from '../../../workstation/use-query.ts';
import { type LoanFile, lotLabels, textAt } from '../forms/choices.ts';
import { REPAYING_FORMS } from '../forms/repaying.tsx';
import { Statuses, Workings } from '../Workings.tsx';
import { entryFor } from './actions.ts';

function unlessNone(amount: string): string {
  return amount === NO_MONEY ? '' : formatMoney(amount);
}

function Choice({
  file,
  offer,
  asked,
  isLowest,
}: {
  file: LoanFile;
  offer: Offer;
  asked: unknown;
  isLowest: boolean;
}): ReactElement {
  const { method, figures, refusal, steps, warnings } = offer;
  const on = textAt(asked, 'on');
  const remittance = { remitterId: file.loan.parties[0].producerId, amount: figures?.due };
  const input = {
    ...entryFor(file),
    on,
    method,
    lots: figures?.lots,
    value: textAt(asked, 'value'),
    remittance,
  };
  return (
    <Stack component="section" aria-label={METHODS[method]} className="surface" p="xs" gap={6}>
      <Text size="sm" fw={600}>
        {METHODS[method]}
      </Text>
      {refusal && (
        <Hint>
          {refusal.message} {refusal.cure} {refusal.link && <Link to={refusal.link}>Go there</Link>}
        </Hint>
      )}
      {figures && (
        <>
          <Group gap="xs">
            <Text fz={20} fw={600} className="money">
              {formatMoney(figures.due)}
            </Text>
            {isLowest && <Tag tone="good">Lowest</Tag>}
          </Group>
          <Facts
            items={[
              ['Redeems', `${formatNumber(figures.quantity)} ${unitOf(file.loan.application)}`],
              ['Principal', formatMoney(figures.principal)],
              ['Interest', unlessNone(figures.interest)],
              ['Gain', unlessNone(figures.gain)],
              ['Interest waived', unlessNone(figures.waived)],
            ]}
          />
          {warnings.map((warning) => (
            <Notice key={warning} tone="warn">
              {warning}
            </Notice>
          ))}
          <details>
            <summary className="dimmed">
              Why? <Statuses steps={steps} />
            </summary>
            <Workings steps={steps} />
          </details>
          {on <= today() && (
            <FormAction
              mt="auto"
              form={REPAYING_FORMS.repay}
              input={input}
              label="Repay this way"
              subject={nameOfLoan(file.loan)}
            />
          )}
        </>
      )}
    </Stack>
  );
}

/** Every way to repay, side by side, for any day and any part of the loan. */
export function Quote({ file }: { file: LoanFile }): ReactElement {
  const [asked, setAsked] = useState<unknown>({ on: today() });
  const labels = lotLabels({ file });
  const lotId = textAt(asked, 'lotId') in labels ? textAt(asked, 'lotId') : '';
  const [quantity, lumpSum] = [textAt(asked, 'quantity'), textAt(asked, 'lumpSum')];
  const part = lotId && { lots: [{ lotId, quantity }], lumpSum };
  const offers = useQuery(
    repaymentOffers,
    { loanId: file.loan.id, on: textAt(asked, 'on'), value: textAt(asked, 'value'), ...part },
    { keep: true },
  );
  const dues = offers?.flatMap(({ figures }) => (figures ? [Number(figures.due)] : [])) ?? [];
  const isLowest = ({ figures }: Offer): boolean =>
    Number(figures?.due) === Math.min(...dues) && Math.min(...dues) < Math.max(...dues);
  const isDivisible = Boolean(lotId) && file.loan.position.type !== 'warehouse';
  const fields = [
    field('on', 'If paid on', 'date', 2),
    choice('lotId', 'For', labels, 3, { optional: true, blankLabel: 'The whole loan' }),
    optionalField('value', 'Keyed value', 'money', 2),
    optionalField('quantity', 'Quantity', 'number', 2, { when: () => isDivisible, fixed: Boolean(lumpSum) }),
    optionalField('lumpSum', 'Or a lump sum', 'money', 3, { when: () => isDivisible }),
  ];
  return (
    <Panel title="Repayment quote">
      <Fields
        base={[]}
        fields={fields}
        form={{
          root: asked,
          refusals: [],
          set: (path, value) => setAsked((was: unknown) => withValueAt(was, path, value)),
        }}
      />
      {offers === null && <Hint>Check the date and figures.</Hint>}
      <Columns count={3}>
        {offers?.map((offer) => (
          <Choice key={offer.method} file={file} offer={offer} asked={asked} isLowest={isLowest(offer)} />
        ))}
      </Columns>
    </Panel>
  );
}
