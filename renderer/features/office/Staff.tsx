import { Code, Modal, Stack } from '@mantine/core';
import { type ReactElement, useState } from 'react';
import { keysOfSetupCode, newSetupCode } from '#shared/kernel/secrecy/credentials';
import { type Employee, ROLE_NAMES, rolesIn } from '#shared/kernel/staff';
import { officeCalendar } from '#shared/office/area';
import { type Closure, removeClosure } from '#shared/office/calendar';
import { issueSetupCode } from '#shared/office/passwords';
import { detailsOf, saveEmployee } from '#shared/office/save-employee';
import { column } from '#shared/reports/grid';
import { CommandAction, perform } from '../../ui/commands.tsx';
import { FormAction } from '../../ui/form/FormAction.tsx';
import { openForm } from '../../ui/form/open-form.ts';
import { Hint, Page, Panel } from '../../ui/layout.tsx';
import { SmallForm } from '../../ui/SmallForm.tsx';
import { actionColumn, type ScreenColumn, tagColumn } from '../../ui/table/columns.tsx';
import { DataTable } from '../../ui/table/DataTable.tsx';
import { type Desk, useDesk } from '../../workstation/desk.ts';
import { useQuery } from '../../workstation/use-query.ts';
import { closureForm, employeeForm } from './forms.ts';

const CLOSURE_COLUMNS: readonly ScreenColumn<Closure>[] = [
  column('Date', 'date', (closure) => closure.date),
  column('Reason', 'text', (closure) => closure.reason, { weight: 5 }),
  actionColumn('Remove', removeClosure, ({ date }) => perform(removeClosure, { date }, 'Removed.')),
];

const SIGNS_IN_WITH = { password: 'Password', 'setup code': 'Setup code', demo: 'One click' } as const;

function SetupCode({ employee, onClose }: { employee: Employee; onClose(): void }): ReactElement {
  const [code, setCode] = useState('');
  async function issue(): Promise<void> {
    const made = newSetupCode();
    if (await perform(issueSetupCode, { employeeId: employee.id, keys: keysOfSetupCode(made) }))
      setCode(made);
  }
  return (
    <Modal opened onClose={onClose} title={`Setup code for ${employee.name}`}>
      {code ? (
        <Stack gap="sm">
          <Code fz="lg" data-for={employee.name}>
            {code}
          </Code>
          <Hint>
            Give it only to them. It is shown once, and works until they have chosen a password with it.
          </Hint>
        </Stack>
      ) : (
        <SmallForm submitLabel="Make the code" onSubmit={issue} onCancel={onClose}>
          <Hint>
            With it they choose a password that you do not know.
            {employee.credential?.kind === 'password' &&
              ' Their present password stops working, and the office is told in Exceptions.'}
          </Hint>
        </SmallForm>
      )}
    </Modal>
  );
}

function employeeColumns(
  { office: { county }, actor }: Desk,
  makeCode: (employee: Employee) => void,
): ScreenColumn<Employee>[] {
  const setupCode = actionColumn('Setup code', issueSetupCode, makeCode);
  return [
    column('Name', 'text', (employee) => employee.name),
    column(
      'Roles',
      'text',
      (employee) =>
        rolesIn(employee, county)
          .map((role) => ROLE_NAMES[role])
          .join(', ') || 'None',
      { weight: 4 },
    ),
    tagColumn(
      'Signs in with',
      ({ credential }) => (credential ? SIGNS_IN_WITH[credential.kind] : 'Needs a setup code'),
      ({ credential }) => (credential && credential.kind !== 'setup code' ? 'good' : 'warn'),
    ),
    // One's own password is changed under one's name, in the top bar.
    {
      ...setupCode,
      label: 'Password',
      draw: (employee) => employee.id !== actor.id && setupCode.draw?.(employee),
    },
    actionColumn('Change', saveEmployee, (employee) => {
      const before = detailsOf(employee, county);
      openForm(employeeForm, employee.name, { id: employee.id, ...before, before });
    }),
  ];
}

export function Staff(): ReactElement {
  const desk = useDesk();
  const { staff, office } = desk;
  const [newcomer, setNewcomer] = useState<Employee>();
  const own = staff.filter(({ grants }) => grants.some(({ county }) => county === office.county));
  const addEmployee = (
    <CommandAction
      command={saveEmployee}
      variant="filled"
      onClick={() => openForm(employeeForm, 'Add an employee', {})}
    >
      Add an employee
    </CommandAction>
  );
  const addDay = <FormAction form={closureForm} input={{}} label="Record a closure" />;
  return (
    <Page
      title="Staff and calendar"
      subtitle="A new employee needs a setup code, with which they choose their password."
    >
      <Panel title="Staff" actions={addEmployee}>
        <DataTable
          inset
          title="Staff"
          items={own}
          columns={employeeColumns(desk, setNewcomer)}
          sortBy="Name"
          empty="Nobody works here yet."
        />
      </Panel>
      <Panel title="Days the office is closed" actions={addDay}>
        <DataTable
          inset
          title="Office closures"
          items={useQuery(officeCalendar, null)?.closures}
          columns={CLOSURE_COLUMNS}
          empty="Only weekends and federal holidays. A closure recorded here is skipped when workdays are counted."
        />
      </Panel>
      {newcomer && <SetupCode employee={newcomer} onClose={() => setNewcomer(undefined)} />}
    </Page>
  );
}
