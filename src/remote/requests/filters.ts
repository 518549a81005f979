import { core } from "../../core/running.ts";
import { OBS_SOURCE_TYPE_FILTER } from "../../core/source/source_flags.ts";
import { describeFilter, kindsOf } from "../descriptions.ts";
import { demand } from "../protocol.ts";
import type { Handlers, RemoteRequest } from "../request.ts";

export const filters: Handlers = {
  GetSourceFilterKindList: () => ({ sourceFilterKinds: kindsOf(OBS_SOURCE_TYPE_FILTER) }),
  GetSourceFilterList: (request) => ({ filters: [...request.source().filters].map(describeFilter) }),
  GetSourceFilterDefaultSettings: (request) => ({
    defaultFilterSettings: core().sources.types.get(filterKind(request)).defaults().toObject({
      defaults: true,
    }),
  }),
  GetSourceFilter: (request) => describeFilter(request.filter()),

  CreateSourceFilter(request) {
    const [source, name, kind] = [request.source(), freeName(request, "filterName"), filterKind(request)];
    request.studio.filter(source, kind, request.optional("filterSettings")?.object(), { name });
  },
  RemoveSourceFilter: (request) => request.source().filters.remove(request.filter()),
  SetSourceFilterName(request) {
    request.filter().name = freeName(request, "newFilterName");
  },
  SetSourceFilterIndex: (request) =>
    request.source().filters.move(request.filter(), request.field("filterIndex").integer(0)),
  SetSourceFilterSettings: (request) => request.applySettings("filterSettings", request.filter()),
  SetSourceFilterEnabled(request) {
    request.filter().enabled = request.field("filterEnabled").boolean();
  },
};

function filterKind(request: RemoteRequest): string {
  const kind = request.field("filterKind").string();
  const known = kindsOf(OBS_SOURCE_TYPE_FILTER).includes(kind);
  demand(known, "InvalidFilterKind", `Unknown kind of filter "${kind}": see GetSourceFilterKindList`);
  return kind;
}

function freeName(request: RemoteRequest, field: string): string {
  const [source, name] = [request.source(), request.field(field).string()];
  demand(!source.filters.find(name), "ResourceAlreadyExists", `The ${source} has a filter "${name}" already`);
  return name;
}
