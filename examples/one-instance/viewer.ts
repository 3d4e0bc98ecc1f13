import { createHash } from 'node:crypto';
import { createReadStream } from 'node:fs';
import { connect, defineContract, netNamedPipe, serve, ServiceError, types } from 'keelson/services';

const viewer = defineContract('IViewer', {
  open: {
    input: { name: { type: types.string(), as: 'header' }, content: types.stream() },
    output: types.int32(),
  },
});

// There is one viewer for each folder.
const endpoint = {
  address: `net.pipe://localhost/viewer/${encodeURIComponent(process.cwd())}`,
  binding: netNamedPipe({ transferMode: 'streamed' }),
};

let opened = 0;

async function open({
  name,
  content,
}: {
  name: string;
  content: AsyncIterable<Uint8Array>;
}): Promise<number> {
  const hash = createHash('sha256');
  let size = 0;
  for await (const chunk of content) {
    hash.update(chunk);
    size += chunk.length;
  }
  console.log(`Opened ${name}: ${size} bytes, SHA-256 ${hash.digest('hex').slice(0, 16)}`);
  return ++opened;
}

/** A live host's pipe is never taken, so whoever gets it is the first. */
async function becomeFirst(): Promise<boolean> {
  try {
    await serve(viewer, { open }, { endpoints: [endpoint] });
    return true;
  } catch (error) {
    if (error instanceof ServiceError && error.code === 'listen-failed') return false;
    throw error;
  }
}

const names = process.argv.slice(2);
if (await becomeFirst()) {
  console.log('This is the first viewer.');
  for (const name of names) await open({ name, content: createReadStream(name) });
} else {
  const first = connect(viewer, endpoint);
  for (const name of names) {
    const tab = await first.open({ name, content: createReadStream(name) });
    console.log(`The first viewer has ${name} in tab ${tab}.`);
  }
  await first.close();
}
