import { baseName } from '../../contract/file-name';
import { namesOtherSubject } from '../../vocabulary/names';
import { findRole, namesRadio, type Role } from '../../vocabulary/roles';
import type { SourceFile } from '../source-file';
import type { Binding } from '../syntax/bindings';
import { listBlocks } from '../syntax/outline';

type Place = Pick<Binding, 'owners' | 'statement'>;

/** The two nearest of the objects, sections and function around a name. */
function listNearest({ owners, statement }: Place): string[] {
  const names = [...owners.toReversed(), ...listBlocks(statement.block).map(({ name }) => name)];
  return names.filter(Boolean).slice(0, 2);
}

/** Whether what stands around a name makes it a motor's, a battery's or a display's. */
export function isOfOtherSubject(file: SourceFile, place: Place): boolean {
  const nearest = listNearest(place);
  if (nearest.some(namesOtherSubject)) return true;
  // A file of data is named after its board, which may well have a display in its name.
  return (
    !nearest.some(namesRadio) &&
    !file.language.isData &&
    namesOtherSubject(baseName(file.path).replace(/rx|receiver|sensor/gi, ''))
  );
}

/** The role of a name where it stands. A bare "power" needs a radio around it. */
export function findRoleInPlace(file: SourceFile, name: string, place: Place): Role | undefined {
  const role = findRole(name);
  if (!role || role.isSure) return role;
  if (isOfOtherSubject(file, place)) return undefined;
  return listNearest(place).some(namesRadio) || file.isAboutRadio ? role : undefined;
}
