import type { ReactElement } from 'react';
import { sortBy } from '#shared/kernel/collections';
import { formatPercent } from '#shared/kernel/format';
import { dateColumn, FUND_COLUMN, textColumn } from '#shared/programs/conservation/reports/definition';
import { type Authorization, PURPOSES } from '#shared/programs/conservation/setup/authorizations';
import {
  setFundEligibility,
  setPracticeEligibility,
  setProgramEligibility,
} from '#shared/programs/conservation/setup/commands';
import { UNITS } from '#shared/programs/conservation/setup/practices';
import {
  CONSERVATION_PROGRAMS,
  PROGRAM_CODES,
  type ProgramCode,
} from '#shared/programs/conservation/setup/programs';
import { column } from '#shared/reports/grid';
import { CommandAction, perform } from '../../ui/commands.tsx';
import { FormAction } from '../../ui/form/FormAction.tsx';
import { openForm } from '../../ui/form/open-form.ts';
import { Columns, Facts, Loading, Panel } from '../../ui/layout.tsx';
import { StatusMark } from '../../ui/marks.tsx';
import { TabPage } from '../../ui/ScreenTabs.tsx';
import { actionColumn, type ScreenColumn, tagColumn } from '../../ui/table/columns.tsx';
import { DataTable } from '../../ui/table/DataTable.tsx';
import { rowAction } from '../../ui/table/row-action.tsx';
import { useDesk } from '../../workstation/desk.ts';
import { type Setup as CountySetup, useSetup } from './choices.ts';
import { ReportAction, TABS } from './kit.tsx';
import {
  authorizationForm,
  fundCodeForm,
  grantForm,
  nationalPracticeForm,
  officesForm,
  practiceForm,
  programForm,
} from './setup-forms.ts';

function eligibleColumn<Item>(isEligible: (item: Item) => boolean): ScreenColumn<Item> {
  return tagColumn(
    'Eligible',
    (item) => (isEligible(item) ? 'Yes' : 'No'),
    (item) => (isEligible(item) ? 'good' : 'plain'),
    0.6,
  );
}

function Programs({ setup: { table } }: { setup: CountySetup }): ReactElement {
  const isEligible = (program: ProgramCode): boolean => table.programs.includes(program);
  const toggle = (program: ProgramCode): unknown =>
    isEligible(program)
      ? openForm(programForm, `Make ${program} ineligible`, { program, isEligible: false })
      : perform(setProgramEligibility, { program, isEligible: true });
  const columns: ScreenColumn<ProgramCode>[] = [
    textColumn('Program', (code) => `${code}, ${CONSERVATION_PROGRAMS[code].name}`, 2.6),
    eligibleColumn(isEligible),
    rowAction(
      (program) => (
        <CommandAction command={setProgramEligibility} size="compact-xs" onClick={() => toggle(program)}>
          {isEligible(program) ? 'Make ineligible' : 'Make eligible'}
        </CommandAction>
      ),
      1.2,
    ),
  ];
  const before = { offices: table.nrcsOffices.map((name) => ({ name })) };
  const input = { before, after: before.offices.length > 0 ? before : {} };
  return (
    <Panel
      title="Programs"
      actions={<FormAction form={officesForm} input={input} label="NRCS offices" size="compact-xs" />}
    >
      <DataTable inset title="Programs" items={PROGRAM_CODES} columns={columns} empty="" />
      <Facts
        items={[['NRCS offices', table.nrcsOffices.join('; ') || 'None yet. Each application names one.']]}
      />
    </Panel>
  );
}

const FUND_COLUMNS: readonly ScreenColumn<CountySetup['funds'][number]>[] = [
  { ...FUND_COLUMN, weight: 1.5 },
  textColumn(
    'Name',
    ({ name, grantedTo }) => (grantedTo.length > 0 ? `${name}, granted to ${grantedTo.join(', ')}` : name),
    1.1,
  ),
  eligibleColumn(({ isEligible }) => isEligible),
  rowAction(
    ({ fund, isEligible }) => (
      <>
        <CommandAction
          command={setFundEligibility}
          size="compact-xs"
          onClick={() => perform(setFundEligibility, { fund, isEligible: !isEligible })}
        >
          {isEligible ? 'Make ineligible' : 'Make eligible'}
        </CommandAction>
        <FormAction form={grantForm} input={{ fund }} subject={fund} label="Grant" size="compact-xs" />
      </>
    ),
    1.9,
  ),
];

type PracticeRow = CountySetup['practices'][number];

function changePractice({ program, code, name, local }: PracticeRow): void {
  const before = {
    isEligible: local !== null,
    level: local?.level ?? null,
    lifespanYears: local?.lifespanYears ?? null,
  };
  openForm(practiceForm, `${program} practice ${code}, ${name}`, {
    program,
    code,
    before,
    after: { ...before, isEligible: true },
  });
}

const PRACTICE_COLUMNS: readonly ScreenColumn<PracticeRow>[] = [
  textColumn('Practice', ({ program, code, name }) => `${program} ${code} ${name}`, 2.6),
  textColumn('Unit', ({ unit }) => UNITS[unit], 0.6),
  {
    ...textColumn(
      'National maximum',
      ({ highest }) => `${formatPercent(highest.value)}${highest.status === 'assumed' ? ' (assumed)' : ''}`,
    ),
    draw: ({ highest }) => (
      <>
        {formatPercent(highest.value)} <StatusMark {...highest} />
      </>
    ),
  },
  column('National lifespan', 'number', ({ lifespanYears }) => String(lifespanYears ?? ''), { weight: 1.1 }),
  column('County level', 'percent', ({ local }) => local?.level ?? '', { weight: 0.9 }),
  column('Local lifespan', 'number', ({ local }) => String(local?.lifespanYears ?? ''), { weight: 1 }),
  eligibleColumn(({ local }) => local !== null),
  actionColumn('Change', setPracticeEligibility, changePractice),
];

const AUTHORIZATION_COLUMNS: readonly ScreenColumn<Authorization>[] = [
  dateColumn('Recorded', ({ on }) => on),
  textColumn('For', ({ purpose }) => PURPOSES[purpose]),
  textColumn('What it covers', ({ subject }) => subject, 2.5),
  textColumn('Granted by', ({ grantedBy }) => grantedBy),
  dateColumn('Used', ({ usedOn }) => usedOn),
];

function Tables({ setup }: { setup: CountySetup }): ReactElement {
  const { county } = useDesk().office;
  return (
    <>
      <Columns>
        <Programs setup={setup} />
        <Panel title="Fund codes" actions={<FormAction form={fundCodeForm} input={{}} size="compact-xs" />}>
          <DataTable
            inset
            title="Fund codes"
            items={setup.funds}
            columns={FUND_COLUMNS}
            empty="The State office has added none."
          />
        </Panel>
      </Columns>
      <Panel
        title="Practices"
        actions={<FormAction form={nationalPracticeForm} input={{}} size="compact-xs" />}
      >
        <DataTable
          inset
          title="Practices"
          items={sortBy(setup.practices, ({ local }) => (local ? '' : 'later'))}
          columns={PRACTICE_COLUMNS}
          empty=""
        />
      </Panel>
      <Panel
        title="Authorizations"
        actions={<FormAction form={authorizationForm} input={{ county }} size="compact-xs" />}
      >
        <DataTable
          inset
          title="Authorizations"
          items={setup.authorizations}
          columns={AUTHORIZATION_COLUMNS}
          sortBy="Recorded"
          empty="A late correction, a ledger refund and a manual adjustment each need one."
        />
      </Panel>
    </>
  );
}

export function Setup(): ReactElement {
  const setup = useSetup();
  return (
    <TabPage
      tabs={TABS}
      fills={false}
      title="Conservation setup"
      subtitle="Only what is eligible here can be used on an agreement."
      actions={<ReportAction id="eligibility">Print the table</ReportAction>}
    >
      {setup ? <Tables setup={setup} /> : <Loading />}
    </TabPage>
  );
}
