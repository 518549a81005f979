import {
  type MediaControls,
  OBS_MEDIA_STATE_PAUSED,
  OBS_MEDIA_STATE_PLAYING,
} from "../../core/source/media_controls.ts";
import { MEDIA_ACTIONS, MEDIA_STATES } from "../names.ts";
import { demand } from "../protocol.ts";
import type { Handlers, RemoteRequest } from "../request.ts";

export const mediaInputs: Handlers = {
  GetMediaInputStatus(request) {
    const { media } = request.input();
    return {
      mediaState: MEDIA_STATES[media.state],
      mediaDuration: hasCursor(media) ? Math.round(media.duration) : null,
      mediaCursor: hasCursor(media) ? Math.round(media.time) : null,
    };
  },
  SetMediaInputCursor(request) {
    seekable(request).time = request.field("mediaCursor").number(0);
  },
  OffsetMediaInputCursor(request) {
    const media = seekable(request);
    media.time = Math.max(0, media.time + request.field("mediaCursorOffset").number());
  },
  TriggerMediaInputAction(request) {
    const index = request.field("mediaAction").indexIn(MEDIA_ACTIONS.map(({ name }) => name));
    request.input().media[MEDIA_ACTIONS[index].method]();
  },
};

function hasCursor({ state }: MediaControls): boolean {
  return state === OBS_MEDIA_STATE_PLAYING || state === OBS_MEDIA_STATE_PAUSED;
}

function seekable(request: RemoteRequest): MediaControls {
  const input = request.input();
  demand(hasCursor(input.media), "InvalidResourceState", `The ${input} is neither playing nor paused`);
  return input.media;
}
