import { Checkbox, Stack } from '@mantine/core';
import type { ReactElement } from 'react';
import { pick } from '#shared/kernel/collections';
import type { Command } from '#shared/kernel/commands/definitions';
import { countOf, formatMoney } from '#shared/kernel/format';
import { markEnclosed } from '#shared/payments/closed-year/assemble';
import { type ChecklistItem, missingFrom } from '#shared/payments/closed-year/checklist';
import { closedYearFile, coverSheet } from '#shared/payments/closed-year/queries';
import { REQUEST_STATES } from '#shared/payments/closed-year/records';
import { submitRequest, verifyRequest } from '#shared/payments/closed-year/review';
import { CommandAction, perform } from '../../ui/commands.tsx';
import type { ScreenProps } from '../../ui/feature.ts';
import { FormAction } from '../../ui/form/FormAction.tsx';
import { History } from '../../ui/History.tsx';
import { Absent, Columns, Facts, Hint, Page, Panel } from '../../ui/layout.tsx';
import { Link } from '../../ui/links.tsx';
import { Tag } from '../../ui/marks.tsx';
import { PrintAction } from '../../ui/PrintAction.tsx';
import { useRoleObstacle } from '../../workstation/desk.ts';
import { type Answer, useQuery } from '../../workstation/use-query.ts';
import { LineTable } from '../payments/LineTable.tsx';
import { authorizationForm, changeForm, denialForm, returnForm, withdrawalForm } from './forms.ts';
import { REQUEST_TONES } from './RequestList.tsx';

type File = Answer<typeof closedYearFile>;

function Actions({ file: { request, version, checklist } }: { file: File }): ReactElement {
  const { id, state, amount } = request;
  const seen = { id, version };
  const content = pick(request, ['amount', 'reason', 'isTransfer']);
  const missing = missingFrom(checklist).length;
  const passOn = (command: Command, label: string): ReactElement => (
    <CommandAction
      command={command}
      variant="filled"
      obstacle={missing > 0 && `The package lacks ${countOf(missing, 'paper')}.`}
      onClick={() => perform(command, seen, 'Sent.')}
    >
      {label}
    </CommandAction>
  );
  return (
    <>
      <PrintAction query={coverSheet} input={{ id }}>
        Print the cover sheet
      </PrintAction>
      {state !== 'withdrawn' && <FormAction form={withdrawalForm} input={seen} label="Withdraw" />}
      {state === 'assembling' ? (
        <FormAction form={changeForm} input={{ id, before: content, after: content }} label="Change" />
      ) : (
        <FormAction form={returnForm} input={seen} label="Return to the county" />
      )}
      {(state === 'submitted' || state === 'verified') && (
        <FormAction form={denialForm} input={seen} label="Deny" />
      )}
      {state === 'assembling' && passOn(submitRequest, 'Send to the State office')}
      {state === 'submitted' && passOn(verifyRequest, 'Verify and send on')}
      {state === 'verified' && (
        <FormAction form={authorizationForm} input={{ ...seen, amount }} label="Authorize" variant="filled" />
      )}
    </>
  );
}

function Checklist({ file: { request, checklist, rule } }: { file: File }): ReactElement {
  const mark = ({ document, producerId }: ChecklistItem, isEnclosed: boolean): Promise<boolean> =>
    perform(markEnclosed, { id: request.id, items: [{ document, producerId }], isEnclosed });
  const missing = missingFrom(checklist).length;
  const isFixed = Boolean(useRoleObstacle(markEnclosed)) || request.state !== 'assembling';
  const standing = <Tag tone={missing ? 'warn' : 'good'}>{missing ? `${missing} missing` : 'Complete'}</Tag>;
  return (
    <Panel title="Checklist" actions={standing}>
      {checklist.map((item) => (
        <Checkbox
          key={`${item.document} ${item.producerId}`}
          label={item.isRequired ? item.label : `${item.label}, if any`}
          checked={item.isEnclosed}
          disabled={isFixed}
          onChange={({ currentTarget }) => mark(item, currentTarget.checked)}
        />
      ))}
      <Hint>As listed in {rule}.</Hint>
    </Panel>
  );
}

export function RequestPage({ link }: ScreenProps): ReactElement {
  const file = useQuery(closedYearFile, { id: link.id ?? '' });
  if (!file) return <Absent record={file} noun="request" />;
  const { reference, year, program, state, payeeId, amount, reason, authorization, history } = file.request;
  const payee = <Link to={{ to: 'producer', id: payeeId, year }}>{file.name}</Link>;
  const subtitle = (
    <>
      {year} {program} closed-year request <Tag tone={REQUEST_TONES[state]}>{REQUEST_STATES[state]}</Tag>
    </>
  );
  return (
    <Page title={reference} subtitle={subtitle} actions={<Actions file={file} />}>
      {file.lines.length > 0 && (
        <Panel title="Payments">
          <LineTable inset title="Payments" rows={file.lines} empty="" />
        </Panel>
      )}
      <Columns>
        <Checklist file={file} />
        <Stack gap="sm">
          <Panel title="Request">
            <Facts
              items={[
                ['Payee', payee],
                ['Requested', formatMoney(amount)],
                ['Why it was not paid', reason],
                [
                  'Authorized',
                  authorization && `${formatMoney(authorization.amount)}, ${authorization.number}`,
                ],
              ]}
            />
          </Panel>
          <History notes={history} />
        </Stack>
      </Columns>
    </Page>
  );
}
