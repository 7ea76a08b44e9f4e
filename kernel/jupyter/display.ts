import { randomUUID } from 'node:crypto';
import type { KernelMessage } from '@jupyterlab/services';
import type { Bundle, Progress } from '../session/index.js';
import type { Listener, RenderedOutput } from './calls.js';

export type Publish = (type: KernelMessage.IOPubMessageType, content: object) => void;

/**
 * The output area of one cell. The protocol cannot take away a single output, and an emptied one would stay in
 * the saved notebook. So a progress line is removed by clearing the area and showing the real outputs again.
 */
export class Display implements Listener {
  readonly shown: Bundle[] = [];
  private progressId?: string;

  constructor(private readonly publish: Publish) {}

  output({ bundle }: RenderedOutput): void {
    if (!bundle) return;
    this.removeProgress();
    this.shown.push(bundle);
    this.publish('display_data', bundle);
  }

  progress({ command, seconds, operations }: Progress): void {
    const type = this.progressId ? 'update_display_data' : 'display_data';
    this.progressId ??= randomUUID();
    const count = String(Math.round(operations)).replace(/\B(?=(\d{3})+$)/g, ',');
    this.publish(type, {
      data: { 'text/plain': `${command} is running: ${Math.floor(seconds)} s, ${count} operations` },
      metadata: {},
      transient: { display_id: this.progressId },
    });
  }

  removeProgress(): void {
    if (!this.progressId) return;
    this.progressId = undefined;
    // Waiting for the next output avoids a flicker, but would leave the line there if none came.
    this.publish('clear_output', { wait: this.shown.length > 0 });
    for (const bundle of this.shown) this.publish('display_data', bundle);
  }
}
