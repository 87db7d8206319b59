import type { ReactElement, ReactNode } from 'react';
import { formatMoney } from '#shared/kernel/format';
import { totalOf } from '#shared/kernel/money';
import { cancelLdpDraft, saveLdp } from '#shared/programs/price-support/ldp/drafts';
import { type LdpEvent, nameOfLdp } from '#shared/programs/price-support/ldp/records';
import { factsOfLdp, ldpForm } from '#shared/programs/price-support/printing/forms';
import { gainColumns } from '#shared/programs/price-support/views/describe';
import { ldpFile } from '#shared/programs/price-support/views/files';
import { formPreview } from '#shared/programs/price-support/views/previews';
import { column } from '#shared/reports/grid';
import { CommandAction, perform } from '../../ui/commands.tsx';
import type { ScreenProps } from '../../ui/feature.ts';
import { FormAction, type FormChoice, FormMenu } from '../../ui/form/FormAction.tsx';
import { Absent, Columns, Facts, Page, Panel } from '../../ui/layout.tsx';
import { goTo } from '../../ui/links.tsx';
import { Notice, Tag } from '../../ui/marks.tsx';
import { PrintAction } from '../../ui/PrintAction.tsx';
import { whyColumn } from '../../ui/table/columns.tsx';
import { DataTable } from '../../ui/table/DataTable.tsx';
import { type Answer, useQuery } from '../../workstation/use-query.ts';
import { LDP_FORMS } from './forms/ldp.ts';
import { DebtsPanel, PartyLinks, Reactivate, toneOf } from './panels.tsx';
import { Outcome, Workings } from './Workings.tsx';

type LdpFile = Answer<typeof ldpFile>;
type Part = LdpFile['parts'][number];

const PART_COLUMNS = [
  ...gainColumns<Part>(({ name }) => name).slice(0, -1),
  whyColumn<Part>(
    'Net',
    ({ allowed }) => allowed,
    ({ lineId }) => ({ to: 'line', id: lineId }),
  ),
];

const HISTORY_COLUMNS = [
  column<LdpEvent>('Date', 'date', ({ on }) => on),
  column<LdpEvent>('What', 'text', ({ what }) => what, { weight: 3 }),
  column<LdpEvent>('By', 'text', ({ by }) => by, { weight: 1.5 }),
  column<LdpEvent>('Quantity', 'number', ({ quantity }) => quantity),
  column<LdpEvent>('Gross', 'money', ({ gross }) => gross),
];

function choicesFor({ ldp: { id: ldpId, version, request, paper, removedOn } }: LdpFile): FormChoice[] {
  if (removedOn) return [{ form: LDP_FORMS.save, label: 'Enter it again', input: request }];
  const about = { ldpId, version };
  const remove = { form: LDP_FORMS.remove, label: 'Remove', input: about };
  return paper
    ? [remove]
    : [
        { form: LDP_FORMS.modify, label: 'Modify', input: { ...request, ...about } },
        { form: LDP_FORMS.violation, input: about },
        remove,
      ];
}

function DraftPage({ file: { ldp }, subtitle }: { file: LdpFile; subtitle: ReactNode }): ReactElement {
  const about = { ldpId: ldp.id, version: ldp.version };
  const { approvedOn: _notYet, ...request } = ldp.request;
  const preview = useQuery(formPreview, { name: saveLdp.name, input: { ...request, ...about } });
  const subject = nameOfLdp(ldp);
  const cancel = async (): Promise<unknown> =>
    (await perform(cancelLdpDraft, about, 'The request is canceled.')) && goTo({ to: 'ldps' });
  const actions = (
    <>
      <CommandAction command={cancelLdpDraft} onClick={cancel}>
        Cancel the request
      </CommandAction>
      <FormAction
        form={LDP_FORMS.save}
        heading="Change"
        input={{ ...request, ...about }}
        label="Change"
        subject={subject}
      />
      <FormAction variant="filled" form={LDP_FORMS.approve} input={about} subject={subject} />
    </>
  );
  return (
    <Page title={subject} subtitle={subtitle} actions={actions}>
      <Columns>
        <Panel title="Request">
          <Facts items={factsOfLdp(ldp)} />
        </Panel>
        <Panel title="If it is approved today">
          <Outcome preview={preview} />
        </Panel>
      </Columns>
    </Page>
  );
}

export function LdpPage({ link }: ScreenProps): ReactElement {
  const file = useQuery(ldpFile, { id: link.id ?? '' });
  if (!file) return <Absent record={file} noun="LDP" />;
  const { ldp, names, parts, debts } = file;
  const pending = ldp.lines.flatMap(({ overpayment }) => overpayment ?? []);
  const subtitle = (
    <>
      <PartyLinks parties={ldp.parties} names={names} />
      <Tag tone={toneOf(ldp)}>{ldp.state}</Tag>
    </>
  );
  if (ldp.state === 'Draft') return <DraftPage file={file} subtitle={subtitle} />;
  const actions = (
    <>
      <PrintAction query={ldpForm} input={{ id: ldp.id }}>
        Print the statement
      </PrintAction>
      {file.isArchived ? (
        <Reactivate kind="ldp" id={ldp.id} />
      ) : (
        <FormMenu choices={choicesFor(file)} subject={nameOfLdp(ldp)} />
      )}
    </>
  );
  return (
    <Page title={nameOfLdp(ldp)} subtitle={subtitle} actions={actions}>
      {pending.length > 0 && (
        <Notice tone="warn">
          {formatMoney(totalOf(pending))} is overpaid. It becomes a debt at the end of the day.
        </Notice>
      )}
      <Columns>
        <Panel title="Request">
          <Facts items={factsOfLdp(ldp)} />
        </Panel>
        <Panel title="How it was figured">
          <Workings steps={ldp.steps} />
        </Panel>
      </Columns>
      <Panel title="Producers">
        <DataTable
          inset
          title="Producers"
          items={parts}
          columns={PART_COLUMNS}
          empty="Nothing is due to anyone."
        />
      </Panel>
      <DebtsPanel debts={debts} />
      <Panel title="History">
        <DataTable inset title="History" items={ldp.history} columns={HISTORY_COLUMNS} empty="" />
      </Panel>
    </Page>
  );
}
