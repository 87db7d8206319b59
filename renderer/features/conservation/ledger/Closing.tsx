import { Group } from '@mantine/core';
import type { ReactElement } from 'react';
import { formatDate, formatMoney } from '#shared/kernel/format';
import { monthNameOf } from '#shared/programs/conservation/calendar';
import { closingStatus, countyLedger } from '#shared/programs/conservation/ledger/queries';
import { queueProgress, sendStcProgress } from '#shared/programs/conservation/sending/progress';
import { CommandAction, perform } from '../../../ui/commands.tsx';
import { openForm } from '../../../ui/form/open-form.ts';
import { Facts, Hint, Loading, Panel } from '../../../ui/layout.tsx';
import { Link } from '../../../ui/links.tsx';
import { Notice, Tag } from '../../../ui/marks.tsx';
import { TabPage } from '../../../ui/ScreenTabs.tsx';
import { type Answer, useQuery } from '../../../workstation/use-query.ts';
import { ReportAction, TABS } from '../kit.tsx';
import { rolloverForm } from './forms.ts';

type Status = Answer<typeof closingStatus>;

function Monthly({ status: { monthEnd, dueOn, queuedOn } }: { status: Status }): ReactElement {
  return (
    <Panel title="Conservation 305">
      <Hint>The monthly report of each fund's balances to the State office.</Hint>
      <Facts
        items={[
          ['Month', monthNameOf(monthEnd)],
          ['Due at the State', formatDate(dueOn)],
          [
            'Status',
            <Tag key="status" tone={queuedOn ? 'good' : 'warn'}>
              {queuedOn ? `Queued ${formatDate(queuedOn)}` : 'Not queued'}
            </Tag>,
          ],
        ]}
      />
      <Group gap="xs">
        <CommandAction
          command={queueProgress}
          variant="filled"
          obstacle={queuedOn && 'A sent month is never amended.'}
          onClick={() =>
            perform(queueProgress, { monthEnd }, 'Queued. It goes to the State at the next sync.')
          }
        >
          Queue the 305
        </CommandAction>
        <ReportAction id="conservation-305">Reprint</ReportAction>
        <CommandAction
          command={sendStcProgress}
          onClick={() => perform(sendStcProgress, {}, "Today's balances go to the State at the next sync.")}
        >
          Send a mid-month version for the State committee
        </CommandAction>
      </Group>
    </Panel>
  );
}

function Yearly({ status: { fiscalYear, hasEnded, queuedOn } }: { status: Status }): ReactElement {
  const seenReduction = useQuery(countyLedger, null)?.reduction;
  const unready = hasEnded
    ? !queuedOn && "Queue September's Conservation 305 first."
    : `Fiscal year ${fiscalYear} runs through 09/30/${fiscalYear}.`;
  return (
    <Panel title="Fiscal year">
      <Facts
        items={[
          ['Open year', String(fiscalYear)],
          ['Would go back to the State', seenReduction && formatMoney(seenReduction)],
        ]}
      />
      <Hint>
        Before a rollover, sync every workstation and make a{' '}
        <Link inText to={{ to: 'backups' }}>
          backup
        </Link>
        . Nothing is deleted, and the old year's reports can always be printed again.
      </Hint>
      <Group gap="xs">
        <CommandAction
          command={rolloverForm.command}
          variant="filled"
          obstacle={unready}
          onClick={() =>
            openForm(rolloverForm, `Roll over into fiscal year ${fiscalYear + 1}`, {
              fiscalYear,
              seenReduction,
            })
          }
        >
          Roll over
        </CommandAction>
        <ReportAction id="rollover">Reports of the last rollover</ReportAction>
      </Group>
    </Panel>
  );
}

export function Closing(): ReactElement {
  const status = useQuery(closingStatus, null);
  return (
    <TabPage
      tabs={TABS}
      fills={false}
      title="Month and year end"
      subtitle="The quarterly contract file goes by itself, with the quarter's first end of day."
    >
      {status?.isLocked && (
        <Notice tone="warn">
          Fiscal year {status.fiscalYear} has ended. Nothing can be entered until it is rolled over.
        </Notice>
      )}
      {status ? (
        <>
          <Monthly status={status} />
          <Yearly status={status} />
        </>
      ) : (
        <Loading />
      )}
    </TabPage>
  );
}
