import { isUtf8 } from 'node:buffer';
import type * as messages from '@cucumber/messages';
import type { Project } from '../input/project.js';
import { statuses, type Attachment, type Outcome } from '../model.js';

function toAttachment(
  attached: messages.Attachment | messages.ExternalAttachment,
  project: Project,
): Attachment {
  const type = attached.mediaType.replace(/;.*/, '').trim().toLowerCase();
  if (!('body' in attached)) return { kind: 'links', name: type, content: project.scrub(attached.url) };
  const name = attached.fileName
    ? project.scrub(attached.fileName)
    : type === 'text/x.cucumber.log+plain'
      ? 'Log'
      : type;
  const isBase64 = String(attached.contentEncoding) === 'BASE64';
  const bytes = Buffer.from(attached.body, isBase64 ? 'base64' : 'utf8');
  const dataUrl = (as: string): string => `data:${as};base64,${bytes.toString('base64')}`;
  const [, media] = /^(image|video)\/[\w.+-]+$/.exec(type) ?? [];
  if (media === 'image' || media === 'video') return { kind: media, name, content: dataUrl(type) };
  const isText = !isBase64 || (/^text\/|json|xml/.test(type) && isUtf8(bytes) && !bytes.includes(0));
  if (isText)
    return {
      kind: type === 'text/uri-list' ? 'links' : 'text',
      name,
      content: project.scrub(bytes.toString()),
    };
  // Under its own type, a browser might open the file and run what is in it.
  return { kind: 'file', name, content: dataUrl('application/octet-stream') };
}

const stackFrame =
  /^\s+((at|from) .*(:\d+|:line \d|<anonymous>|\((native|index \d+|Native Method|Unknown Source)\))|File ".*", line \d)/;

/** cucumber-js adds its own diff after Node's, with the signs reversed, and one of false against true for any assert.ok. */
function withOneDiff(message: string): string {
  const start = message.search(/^ *\+ expected - actual$/m);
  if (start < 0) return message;
  const [text, diff] = [message.slice(0, start), message.slice(start).replace(/^ {4}/gm, '')];
  if (/^\+ expected - actual\s+-false\s+\+true\s*$/.test(diff)) return text.trimEnd();
  return `${text.replace(/^\+ actual - expected[^]*/m, '').trimEnd()}\n\n${diff}`;
}

/** A result as the page shows it. The message keeps its diff, and the stack is set apart. */
export function toOutcome(
  result: Partial<Pick<messages.TestStepResult, 'message' | 'exception'>> & { readonly status?: string },
  attached: readonly (messages.Attachment | messages.ExternalAttachment)[],
  project: Project,
): Outcome {
  const { message, exception } = result;
  const status =
    statuses.find((each) => each === result.status?.toLowerCase() && each !== 'flaky') ?? 'unknown';
  const attachments = attached.length > 0 ? attached.map((each) => toAttachment(each, project)) : undefined;
  if (!message && !exception) return { status, attachments };
  const trace = exception?.stackTrace ?? '';
  const lines = project
    .scrub(message || [exception?.type, exception?.message].filter(Boolean).join(': '))
    .split('\n');
  const frames = lines.filter((line) => stackFrame.test(line));
  return {
    status,
    message: withOneDiff(
      lines
        .filter((line) => !stackFrame.test(line))
        .join('\n')
        .trimEnd(),
    ),
    stack: (frames.length > 0 ? frames.join('\n') : project.scrub(trace)) || undefined,
    attachments,
  };
}
