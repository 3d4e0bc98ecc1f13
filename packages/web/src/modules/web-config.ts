import { readSection, type ConfigElement } from '@keelson/dotnet-config';
import { WebError } from '../errors.js';

function listIn(path: string, group: string, name: string): readonly ConfigElement[] | undefined {
  const lists = readSection(path, group)?.children.filter((child) => child.name === name) ?? [];
  if (lists[1])
    throw new WebError('invalid-config', `${lists[1].place}: <${name}> appears twice. Merge the two.`);
  return lists[0]?.children;
}

/**
 * Applies a Web.config's add, remove and clear lines. The modules that it does not add stand for those that IIS would have it
 * inherit, so one that the file never mentions still runs.
 */
export function orderFromConfig(
  path: string,
  inherited: readonly string[],
  registered: readonly string[],
): string[] {
  // IIS's integrated mode reads the first, and its classic mode the second.
  const integrated = listIn(path, 'system.webServer', 'modules') ?? [];
  const lines = integrated.length > 0 ? integrated : (listIn(path, 'system.web', 'httpModules') ?? []);
  const nameIn = ({ attributes }: ConfigElement): string | undefined => {
    const given = attributes.get('name');
    return (
      registered.find((name) => name === given) ??
      registered.find((name) => name.toLowerCase() === given?.toLowerCase())
    );
  };
  const added = lines.filter(({ name }) => name === 'add').map(nameIn);
  let order = inherited.filter((name) => !added.includes(name));
  for (const line of lines) {
    const refuse = (problem: string): never => {
      throw new WebError('invalid-config', `${line.place}: <${line.name}> ${problem}`);
    };
    const name = nameIn(line);
    if (line.name === 'clear') order = [];
    else if (line.name !== 'add' && line.name !== 'remove')
      refuse('cannot be in a list of modules. Use add, remove or clear.');
    else if (!line.attributes.get('name')) refuse('has no name. Give it one.');
    // It may well remove one of IIS's own, which was never here.
    else if (line.name === 'remove') order = order.filter((each) => each !== name);
    else if (name === undefined)
      refuse(
        `names the module "${line.attributes.get('name')}", which the app has not registered. Register it or remove the line. The app has: ${registered.join(', ') || 'none'}.`,
      );
    else if (order.includes(name)) refuse(`adds "${name}" a second time. Remove one of the lines.`);
    else order.push(name);
  }
  return order;
}
