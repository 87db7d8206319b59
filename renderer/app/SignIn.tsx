import { Box, Button, Code, Stack, Title } from '@mantine/core';
import { IconUser } from '@tabler/icons-react';
import { type ReactElement, useEffect, useState } from 'react';
import { sortBy, unique } from '#shared/kernel/collections';
import { messageOf } from '#shared/kernel/invariant';
import { DEMO_PASSWORD } from '#shared/kernel/secrecy/credentials';
import type { Holder } from '#shared/kernel/secrecy/keyring';
import { ROLE_NAMES, rolesIn } from '#shared/kernel/staff';
import { headingOf, type Office } from '#shared/office/offices';
import { BigChoice } from '../ui/BigChoice.tsx';
import { Columns, Hint, Loading } from '../ui/layout.tsx';
import { Notice } from '../ui/marks.tsx';
import { door, useConnection } from '../workstation/connection.ts';
import type { Roster } from '../workstation/door.ts';
import { leave } from '../workstation/leave.ts';
import { Curtain } from './Curtain.tsx';
import { signIn } from './launch.ts';
import { PasswordForm } from './PasswordForm.tsx';

function officesIn({ offices, keyring }: Roster): readonly Office[] {
  if (offices.length > 0) return offices;
  return unique(keyring.flatMap(({ grants }) => grants.map(({ county }) => county))).map((county) => ({
    county,
    name: 'Your county',
  }));
}

function People({
  office,
  people,
  onChoose,
}: {
  office: Office;
  people: readonly Holder[];
  onChoose(person: Holder): void;
}): ReactElement {
  const rolesOf = (person: Holder): string[] =>
    rolesIn(person, office.county).map((role) => ROLE_NAMES[role]);
  const own = people.filter((person) => rolesOf(person).length > 0);
  return (
    <Stack gap={6}>
      <Title order={2}>{headingOf(office)}</Title>
      {sortBy(
        own,
        (person) => String(9 - rolesOf(person).length),
        (person) => person.name,
      ).map((person) => (
        <BigChoice
          key={person.id}
          icon={IconUser}
          title={person.name}
          detail={rolesOf(person).join(', ')}
          onClick={() => onChoose(person)}
        />
      ))}
    </Stack>
  );
}

function Proof({
  person,
  county,
  roster,
  onCancel,
}: {
  person: Holder;
  county: string;
  roster: Roster;
  onCancel(): void;
}): ReactElement {
  const isFirst = person.credential.kind === 'setup code';
  const { [person.name]: knownCode, ...others } = roster.firstCodes;
  return (
    <Curtain title={isFirst ? `Choose a password, ${person.name}` : person.name}>
      <Box className="surface" p="md">
        <PasswordForm
          purpose={isFirst ? 'first password' : 'sign in'}
          knownCode={knownCode}
          onSubmit={(typed, newPassword) => signIn({ userId: person.id, county }, typed, newPassword)}
          onCancel={onCancel}
        />
      </Box>
      {Object.entries(others).map(([name, code]) => (
        <Notice key={name} tone="info">
          Give {name} this setup code, to choose a password of their own:{' '}
          <Code display="inline-block" data-for={name}>
            {code}
          </Code>{' '}
          If it is lost, make another under Staff and calendar.
        </Notice>
      ))}
      {!knownCode && (
        <Hint>
          {isFirst ? 'No setup code?' : 'Forgotten it?'} An administrator makes a setup code under Staff. This
          computer learns of it when anyone signs in here and it syncs.
        </Hint>
      )}
    </Curtain>
  );
}

export function SignIn(): ReactElement {
  const { profile, revision } = useConnection();
  const [roster, setRoster] = useState<Roster | null>(null);
  const [chosen, setChosen] = useState<{ id: string; county: string } | null>(null);
  const [fault, setFault] = useState('');
  const fail = (error: unknown): void => setFault(messageOf(error));
  // biome-ignore lint/correctness/useExhaustiveDependencies: sync goes on behind this screen, and may change who can sign in
  useEffect(() => void door().roster().then(setRoster, fail), [revision]);

  function choose({ id, credential }: Holder, county: string): void {
    if (credential.kind === 'demo') signIn({ userId: id, county }, DEMO_PASSWORD).catch(fail);
    else setChosen({ id, county });
  }

  const person = roster?.keyring.find(({ id }) => id === chosen?.id);
  if (roster && chosen && person)
    return <Proof person={person} county={chosen.county} roster={roster} onCancel={() => setChosen(null)} />;
  if (!roster && !fault) return <Loading />;
  const offices = roster ? officesIn(roster) : [];
  return (
    <Curtain title="Who is working?" width={offices.length > 1 ? 860 : 520}>
      {profile === 'demo' && (
        <Hint>
          Start with Dana Deskblotter, who has every role. A payment needs one person to certify it and
          another to sign it.
        </Hint>
      )}
      {fault && <Notice tone="bad">{fault}</Notice>}
      <Columns count={Math.min(offices.length, 2)}>
        {offices.map((office) => (
          <People
            key={office.county}
            office={office}
            people={roster?.keyring ?? []}
            onChoose={(one) => choose(one, office.county)}
          />
        ))}
      </Columns>
      <Button variant="subtle" w="fit-content" onClick={leave}>
        {profile === 'demo' ? 'Leave the demo' : 'Back to the start screen'}
      </Button>
    </Curtain>
  );
}
