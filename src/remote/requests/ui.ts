import type { Handlers } from "../request.ts";

export const ui: Handlers = {
  GetStudioModeEnabled: ({ frontend }) => ({ studioModeEnabled: frontend.desk.studioMode }),
  SetStudioModeEnabled(request) {
    request.frontend.desk.studioMode = request.field("studioModeEnabled").boolean();
  },
};
