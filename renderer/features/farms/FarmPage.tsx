import { type ReactElement, useContext, useMemo } from 'react';
import { applicationsOf } from '#shared/applications/queries';
import { BASE_COLUMNS, tractColumns } from '#shared/farms/columns';
import { copyFarm } from '#shared/farms/new-year';
import { printFarmForm } from '#shared/farms/printed-forms';
import { type FarmFile, farmFile, namerIn } from '#shared/farms/queries';
import { reconstitutionList } from '#shared/farms/reconstitution/queries';
import { type Farm, farmKeyOf } from '#shared/farms/records';
import { saveFarms } from '#shared/farms/save-farm';
import { removeTract, saveTracts } from '#shared/farms/save-tract';
import type { Tract } from '#shared/farms/tracts';
import { formatDate, formatNumber } from '#shared/kernel/format';
import { programList } from '#shared/payments/define-program';
import { CommandAction, perform } from '../../ui/commands.tsx';
import { RegistryContext, type ScreenProps } from '../../ui/feature.ts';
import { useEditLink } from '../../ui/form/use-edit-link.ts';
import { Absent, Columns, Facts, Page, Panel } from '../../ui/layout.tsx';
import { Link } from '../../ui/links.tsx';
import { Tag } from '../../ui/marks.tsx';
import { PrintAction } from '../../ui/PrintAction.tsx';
import { DataTable } from '../../ui/table/DataTable.tsx';
import { rowAction } from '../../ui/table/row-action.tsx';
import { countyNameIn, useDesk } from '../../workstation/desk.ts';
import { useYear } from '../../workstation/session.ts';
import { useQuery } from '../../workstation/use-query.ts';
import { ApplicationsOf } from '../applications/ApplicationTable.tsx';
import { startApplication } from '../applications/forms.ts';
import { AcreagePanel } from './AcreagePanel.tsx';
import { editorOf, startRemovingTract, startTract } from './forms.ts';
import { ReconstituteActions, ReconstitutionTable } from './Reconstitutions.tsx';

function EnrollActions({ farm }: { farm: Farm }): ReactElement[] {
  const existing = useQuery(applicationsOf, { year: farm.year, subject: farmKeyOf(farm) });
  const offered = useQuery(programList, { year: farm.year })?.map(({ code }) => code) ?? [];
  const open = useContext(RegistryContext).programs.filter(
    ({ program, detailsFor }) =>
      detailsFor &&
      program.programCodes.some((code) => offered.includes(code)) &&
      existing?.every(({ programId }) => programId !== program.id),
  );
  return open.map((screens) => (
    <CommandAction
      key={screens.program.id}
      command={screens.form.command}
      variant="filled"
      onClick={() => startApplication(screens, screens.detailsFor?.(farm))}
    >
      Enroll in {screens.program.name}
    </CommandAction>
  ));
}

function Details({ farm }: { farm: FarmFile }): ReactElement {
  const desk = useDesk();
  const owners = farm.owners.map(({ id, name }) => (
    <div key={id}>
      <Link to={{ to: 'producer', id }}>{name}</Link>
    </div>
  ));
  return (
    <Panel title="Details">
      <Facts
        items={[
          [
            'Operator',
            <Link key="operator" to={{ to: 'producer', id: farm.operatorId }}>
              {farm.operatorName}
            </Link>,
          ],
          ['Owners', owners.length > 0 && owners],
          [
            'Lies in',
            `${countyNameIn(desk, farm.physicalCounty)}${farm.subCounty && `, part ${farm.subCounty}`}`,
          ],
          ['Farmland', `${formatNumber(farm.farmlandAcres)} acres`],
          ['Cropland', `${formatNumber(farm.croplandAcres)} acres`],
          [
            'Acreage report',
            farm.acreageReportedOn ? (
              `Completed ${formatDate(farm.acreageReportedOn)}`
            ) : (
              <Tag key="report" tone="warn">
                Not complete, so payments wait
              </Tag>
            ),
          ],
        ]}
      />
    </Panel>
  );
}

function Tracts({ farm }: { farm: FarmFile }): ReactElement {
  const columns = useMemo(() => {
    const actions = (tract: Tract): ReactElement => (
      <>
        <CommandAction size="compact-xs" command={saveTracts} onClick={() => startTract(farm, tract)}>
          Change
        </CommandAction>
        <CommandAction
          size="compact-xs"
          command={removeTract}
          onClick={() => startRemovingTract(farm, tract)}
        >
          Remove
        </CommandAction>
      </>
    );
    return [...tractColumns(namerIn(farm)), rowAction(actions, 1.5)];
  }, [farm]);
  const add = (
    <CommandAction command={saveTracts} onClick={() => startTract(farm)}>
      Add a tract
    </CommandAction>
  );
  return (
    <Panel title="Tracts" actions={add}>
      <DataTable
        inset
        title="Tracts"
        items={farm.tracts}
        columns={columns}
        empty="None are recorded. Add them to keep erodible-land and wetland determinations, and to report acreage by field."
      />
    </Panel>
  );
}

export function FarmPage({ link }: ScreenProps): ReactElement {
  const year = useYear();
  const number = link.id ?? '';
  const farm = useQuery(farmFile, { year, number });
  const lineage = useQuery(reconstitutionList, { farmNumber: number });
  const open = useMemo(() => (farm ? { farm: editorOf(farm) } : undefined), [farm]);
  useEditLink(link, open);
  const reconstitutions = (
    <Panel title="Reconstitutions" actions={farm && <ReconstituteActions farm={farm} />}>
      <ReconstitutionTable inset rows={lineage} />
    </Panel>
  );
  if (farm === null && lineage?.length) {
    return (
      <Page
        title={`Farm ${number}`}
        subtitle={`It is not on file for ${year}. These reconstitutions name it.`}
      >
        {reconstitutions}
      </Page>
    );
  }
  if (!farm) return <Absent record={farm} noun={`farm for ${year}`} />;
  const copy = (): Promise<boolean> =>
    perform(copyFarm, { year, farmNumber: number }, `Farm ${number} is now on file for ${year + 1}.`);
  const actions = (
    <>
      <PrintAction query={printFarmForm} input={{ form: 'FSA-156EZ', year, number }}>
        Print FSA-156EZ
      </PrintAction>
      <CommandAction command={copyFarm} onClick={copy}>
        Copy to {year + 1}
      </CommandAction>
      <CommandAction command={saveFarms} onClick={() => open?.farm()}>
        Change the farm
      </CommandAction>
      <EnrollActions farm={farm} />
    </>
  );
  return (
    <Page title={`Farm ${number}`} subtitle={`Program year ${year}`} actions={actions}>
      <Columns>
        <Details farm={farm} />
        <Panel title="Base acres">
          <DataTable
            inset
            title="Base acres"
            items={farm.bases}
            columns={BASE_COLUMNS}
            empty="None are recorded. Change the farm to add them."
          />
        </Panel>
      </Columns>
      <Tracts farm={farm} />
      {farm.tracts.length > 0 && <AcreagePanel farm={farm} />}
      <ApplicationsOf subject={farmKeyOf(farm)} />
      {reconstitutions}
    </Page>
  );
}
