import { type ReactElement, useMemo } from 'react';
import { NO_FINDINGS } from '#shared/producers/findings';
import { recordActivity } from '#shared/subsidiary/activity';
import { requestControlChange } from '#shared/subsidiary/control';
import { saveRequest } from '#shared/subsidiary/requests';
import { saveFindings } from '#shared/subsidiary/save-findings';
import { COUNTY_COLUMNS, FLAG_COLUMNS } from '#shared/subsidiary/views/columns';
import { CommandAction, perform } from '../../ui/commands.tsx';
import { openForm } from '../../ui/form/open-form.ts';
import { Panel } from '../../ui/layout.tsx';
import type { ScreenColumn } from '../../ui/table/columns.tsx';
import { DataTable } from '../../ui/table/DataTable.tsx';
import { rowAction } from '../../ui/table/row-action.tsx';
import { countyNameIn, useDesk } from '../../workstation/desk.ts';
import { Allocations } from './Allocations.tsx';
import { activityForm, findingsForm } from './county-forms.ts';
import { Requests } from './Requests.tsx';
import { lockObstacle, openControlForm, openRequestForm, type Subject } from './subject.ts';

type County = Subject['standing']['counties'][number];

function Activity({ subject, linked }: { subject: Subject; linked: readonly string[] }): ReactElement {
  const desk = useDesk();
  const { producerId, year, name, standing } = subject;
  const columns = useMemo((): ScreenColumn<County>[] => {
    const draw = ({ county, isRecorded }: County): ReactElement | false =>
      isRecorded && (
        <CommandAction
          size="compact-xs"
          command={recordActivity}
          onClick={() => perform(recordActivity, { producerId, year, county, isActive: false }, 'Removed.')}
        >
          Remove
        </CommandAction>
      );
    return [...COUNTY_COLUMNS, rowAction(draw, 0.5)];
  }, [producerId, year]);
  const controlName = countyNameIn(desk, standing.controlCounty);
  const noHandover =
    (standing.controlCounty !== desk.office.county && `${controlName} has control.`) ||
    (linked.length < 2 && 'Link them to the other county first.');
  const actions = (
    <>
      <CommandAction
        command={recordActivity}
        obstacle={lockObstacle(subject)}
        onClick={() =>
          openForm(activityForm, `Where else ${name} is active in ${year}`, { producerId, year })
        }
      >
        Add a co-op or county
      </CommandAction>
      <CommandAction
        command={requestControlChange}
        obstacle={lockObstacle(subject) || noHandover}
        onClick={() => openControlForm(desk, subject, 'producer', linked)}
      >
        Hand over control
      </CommandAction>
    </>
  );
  return (
    <Panel title={`Where active in ${year}`} actions={actions}>
      <DataTable
        inset
        title="Where active"
        items={standing.counties}
        columns={columns}
        empty={`On no farm and in no business in ${year}. ${controlName} keeps the file.`}
      />
    </Panel>
  );
}

function LandFindings({ subject }: { subject: Subject }): ReactElement {
  const { county } = useDesk().office;
  const { producerId, year, name, standing } = subject;
  const own = standing.flags.find((flags) => flags.county === county);
  const edit = (): void =>
    openForm(findingsForm, `${year} land findings: ${name}`, {
      producerId,
      year,
      before: own ?? NO_FINDINGS,
      after: own ?? NO_FINDINGS,
    });
  const action = (
    <CommandAction
      command={saveFindings}
      obstacle={lockObstacle(subject) || (!own && 'They are on no farm in this county.')}
      onClick={edit}
    >
      Record findings
    </CommandAction>
  );
  return (
    <Panel title="Land findings" actions={action}>
      <DataTable
        inset
        title="Land findings"
        items={standing.flags}
        columns={FLAG_COLUMNS}
        empty="Findings follow the tracts of the producer's farms, and there are none."
      />
    </Panel>
  );
}

/** `linked` are the counties that hold the producer's file. */
export function CountiesTab({
  subject,
  linked,
}: {
  subject: Subject;
  linked: readonly string[];
}): ReactElement {
  const desk = useDesk();
  const isShared = subject.standing.limitation.counties.length > 1;
  const write = (
    <CommandAction
      command={saveRequest}
      obstacle={lockObstacle(subject)}
      onClick={() => openRequestForm(desk, subject)}
    >
      Write a request
    </CommandAction>
  );
  return (
    <>
      <Activity subject={subject} linked={linked} />
      {isShared && <Allocations subject={subject} />}
      <LandFindings subject={subject} />
      {isShared && (
        <Panel title="Requests between counties" actions={write}>
          <Requests producerId={subject.producerId} />
        </Panel>
      )}
    </>
  );
}
