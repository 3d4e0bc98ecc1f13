import { Socket } from 'node:net';
import type { ChannelModel } from 'amqplib';

/**
 * amqplib writes each message to its socket alone, at a system call each. This sends those of one turn together.
 * The socket is not in amqplib's documented API, so a version that keeps it elsewhere is only slower.
 */
export function coalesceWrites({ connection }: ChannelModel): void {
  const { stream: socket } = connection as { stream?: unknown };
  if (!(socket instanceof Socket)) return;
  const write = socket.write.bind(socket) as (...args: unknown[]) => boolean;
  const uncork = (): void => socket.uncork();
  socket.write = (...args: unknown[]): boolean => {
    if (socket.writableCorked === 0) {
      socket.cork();
      process.nextTick(uncork);
    }
    return write(...args);
  };
}
