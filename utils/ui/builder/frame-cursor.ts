import { oneAtATime } from '../../core/async';
import type { Move, MoveOrder } from '../../model/messages/pointing';

/** Resolves with whether the frame has something outlined after the move. */
type SendMove = (order: MoveOrder) => Promise<boolean>;

const BACKWARD: Move[] = ['previous', 'jump-back'];

/** Sends each key to the frame that holds the outline, and leads the outline on from one frame to the next. */
export class FrameCursor {
  private frames: number[] = [];
  private current?: number;
  // Enter must choose what the keys before it outlined, though they may have had to cross frames.
  private readonly serially = oneAtATime();

  constructor(private readonly send: SendMove) {}

  add(frameId: number): void {
    this.frames = [...this.frames, frameId].sort((a, b) => a - b);
  }

  /** The mouse has outlined something there. */
  moveTo(frameId: number): void {
    this.current = frameId;
  }

  /** False if no frame has anything to outline. */
  move(move: Move): Promise<boolean> {
    return this.serially(async () => {
      const { frames } = this;
      const isFirstKey = this.current === undefined;
      const from = Math.max(0, frames.indexOf(this.current ?? 0));
      const direction = BACKWARD.includes(move) ? -1 : 1;
      // One turn more than there are frames, so that the outline can come round to its own frame's other end.
      for (let turn = 0; turn <= frames.length; turn++) {
        const frameId = frames.at((from + turn * direction) % frames.length);
        if (frameId === undefined) break;
        if (!(await this.send({ order: 'move', move, frameId, entersAtEdge: turn > 0 && !isFirstKey }))) continue;
        this.current = frameId;
        return true;
      }
      return false;
    });
  }
}
