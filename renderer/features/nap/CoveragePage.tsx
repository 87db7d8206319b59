import type { ReactElement } from 'react';
import { recordReceipt } from '#shared/finance/receipts/commands';
import { keysOf, pick } from '#shared/kernel/collections';
import { addDays } from '#shared/kernel/dates';
import { COVERAGE_STATES, isLive } from '#shared/programs/nap/coverage/records';
import { coverageFile } from '#shared/programs/nap/views/coverage';
import {
  COVERAGE_FORMS,
  chargeSection,
  cropSections,
  coverageForm as printed,
} from '#shared/programs/nap/views/coverage-forms';
import { CommandAction } from '../../ui/commands.tsx';
import type { ScreenProps } from '../../ui/feature.ts';
import { FormAction } from '../../ui/form/FormAction.tsx';
import { History } from '../../ui/History.tsx';
import { Absent, Columns, Facts, Page, Panel } from '../../ui/layout.tsx';
import { Link } from '../../ui/links.tsx';
import { Money, Notice, Tag } from '../../ui/marks.tsx';
import { PrintMenu } from '../../ui/PrintAction.tsx';
import { Sections } from '../../ui/Sections.tsx';
import { today } from '../../workstation/desk.ts';
import { type Answer, ask, useQuery } from '../../workstation/use-query.ts';
import { startReceipt } from '../finance/collecting/forms.ts';
import { COVERAGE_TONES } from './Coverages.tsx';
import {
  cancelCoverageForm,
  coverageForm,
  filingForm,
  premiumForm,
  transferForm,
} from './coverage-forms.tsx';

type File = Answer<typeof coverageFile>;

/** Only what the form starts with. */
const SUGGESTED_DAYS_TO_PAY = 30;

function Actions({ file: { coverage, version, name, fee, due, premium } }: { file: File }): ReactElement {
  const { id, state, year, producerId } = coverage;
  const before = pick(coverage, ['crops', 'acreage']);
  const forms = keysOf(COVERAGE_FORMS).filter((form) => form === 'application' || state === 'transferred');
  const isFeeStale = state === 'filed' && 'result' in fee && fee.result.amount !== coverage.fee;
  const toBill =
    state === 'filed' && 'result' in premium && premium.result.amount !== coverage.premium && premium.result;
  return (
    <>
      <PrintMenu
        choices={forms.map((form) => ({
          title: COVERAGE_FORMS[form],
          printout: () => ask(printed, { id, form }),
        }))}
      />
      {isLive(coverage) && (
        <FormAction form={cancelCoverageForm} input={{ id }} subject={name} label="Cancel the coverage" />
      )}
      {state === 'filed' && <FormAction form={transferForm} input={{ id }} subject={name} label="Transfer" />}
      <FormAction
        form={coverageForm}
        heading={`Change the ${year} NAP coverage`}
        input={{ year, producerId, before, after: before }}
        label={isLive(coverage) ? 'Change the coverage' : 'Reopen the coverage'}
      />
      {(state === 'draft' || isFeeStale) && (
        <FormAction
          form={filingForm}
          input={{ id, producerId, version, amount: due ?? '' }}
          subject={name}
          label={isFeeStale ? 'File again at the new fee' : 'File and take the fee'}
          variant="filled"
        />
      )}
      {toBill && (
        <FormAction
          form={premiumForm}
          input={{ id, amount: toBill.amount, dueOn: addDays(today(), SUGGESTED_DAYS_TO_PAY) }}
          subject={name}
          label="Bill the premium"
          variant="filled"
        />
      )}
    </>
  );
}

function ChargePanel({
  file,
  charge,
  title,
}: {
  file: File;
  charge: 'fee' | 'premium';
  title: string;
}): ReactElement {
  const { coverage } = file;
  const bill = file.bills[charge];
  const receive = bill && Number(bill.balance) > 0 && (
    <CommandAction
      command={recordReceipt}
      onClick={() => startReceipt({ id: bill.id, debtorId: coverage.producerId })}
    >
      Receipt a payment
    </CommandAction>
  );
  return (
    <Panel title={title} actions={receive}>
      {isLive(coverage) && <Sections sections={[chargeSection(file[charge])]} />}
      {bill && (
        <Facts
          items={[
            ['Billed', <Money key="billed" amount={bill.billed} why={{ to: 'debt', id: bill.id }} />],
            ['Paid', <Money key="paid" amount={bill.paid} />],
            ['Still owed', <Money key="owed" amount={bill.balance} />],
          ]}
        />
      )}
    </Panel>
  );
}

export function CoveragePage({ link }: ScreenProps): ReactElement {
  const file = useQuery(coverageFile, { id: link.id ?? '' });
  if (!file) return <Absent record={file} noun="coverage" />;
  const { year, state, covered, history, producerId } = file.coverage;
  const subtitle = (
    <>
      <Link inText to={{ to: 'nap-coverages', year }}>
        {year} NAP coverage
      </Link>{' '}
      (CCC-471) <Tag tone={COVERAGE_TONES[state]}>{COVERAGE_STATES[state]}</Tag>
    </>
  );
  const pending =
    state === 'draft' && covered.length > 0
      ? ['What was filed before is in force until this change is filed.']
      : [];
  return (
    <Page title={file.name} subtitle={subtitle} actions={<Actions file={file} />}>
      {[...pending, ...file.warnings].map((warning) => (
        <Notice key={warning} tone="warn">
          {warning}
        </Notice>
      ))}
      <Panel
        title="Crops"
        actions={<Link to={{ to: 'producer', id: producerId, year }}>The producer's record</Link>}
      >
        <Sections sections={cropSections(file)} />
      </Panel>
      <Columns>
        <ChargePanel file={file} charge="fee" title="Service fee" />
        <ChargePanel file={file} charge="premium" title="Buy-up premium" />
      </Columns>
      <History notes={history} />
    </Page>
  );
}
