import { parse } from 'protobufjs';

/** The part of Terraform's plugin protocol 6 that we use. The field numbers are the protocol's. */
const PROTOCOL = `
syntax = "proto3";

message Empty {}
message Value { bytes msgpack = 1; }
message Diagnostic { int32 severity = 1; string summary = 2; string detail = 3; }
message Attribute {
  string name = 1; bytes type = 2; string description = 3;
  bool required = 4; bool optional = 5; bool computed = 6; bool sensitive = 7;
}
message Block { repeated Attribute attributes = 2; }
message Schema { int64 version = 1; Block block = 2; }
message Capabilities { bool plan_destroy = 1; bool get_provider_schema_optional = 2; }
message RawState { bytes json = 1; }
message Imported { string type_name = 1; Value state = 2; }

message SchemaResponse {
  Schema provider = 1; map<string, Schema> resource_schemas = 2;
  repeated Diagnostic diagnostics = 4; Capabilities server_capabilities = 6;
}
message ConfigureRequest { Value config = 2; }
message UpgradeRequest { RawState raw_state = 3; }
message UpgradeResponse { Value upgraded_state = 1; repeated Diagnostic diagnostics = 2; }
message ReadRequest { Value current_state = 2; bytes private = 3; }
message ReadResponse { Value new_state = 1; repeated Diagnostic diagnostics = 2; bytes private = 3; }
message PlanRequest { Value prior_state = 2; Value config = 4; bytes prior_private = 5; }
message PlanResponse {
  Value planned_state = 1; bytes planned_private = 3; repeated Diagnostic diagnostics = 4;
}
message ApplyRequest {
  Value prior_state = 2; Value planned_state = 3; Value config = 4; bytes planned_private = 5;
}
message ApplyResponse { Value new_state = 1; bytes private = 2; repeated Diagnostic diagnostics = 3; }
message ImportRequest { string id = 2; }
message ImportResponse { repeated Imported imported_resources = 1; repeated Diagnostic diagnostics = 2; }

service Provider {
  rpc GetProviderSchema(Empty) returns (SchemaResponse);
  rpc ValidateProviderConfig(Empty) returns (Empty);
  rpc ValidateResourceConfig(Empty) returns (Empty);
  rpc ConfigureProvider(ConfigureRequest) returns (Empty);
  rpc UpgradeResourceState(UpgradeRequest) returns (UpgradeResponse);
  rpc ReadResource(ReadRequest) returns (ReadResponse);
  rpc PlanResourceChange(PlanRequest) returns (PlanResponse);
  rpc ApplyResourceChange(ApplyRequest) returns (ApplyResponse);
  rpc ImportResourceState(ImportRequest) returns (ImportResponse);
  rpc StopProvider(Empty) returns (Empty);
}`;

export interface Value {
  readonly msgpack: Uint8Array;
}

/** The members of all requests together; each call reads its own. */
export interface Request {
  readonly id: string;
  readonly rawState: { readonly json: Uint8Array };
  readonly currentState: Value;
  readonly priorState: Value;
  readonly plannedState: Value;
  readonly config: Value;
  readonly private: Uint8Array;
  readonly priorPrivate: Uint8Array;
  readonly plannedPrivate: Uint8Array;
}

export type Handler = (request: Request) => object | Promise<object>;

export const SEVERITY = { error: 1, warning: 2 } as const;

/** Each call's name, with the codec of its request and response. */
export function providerMethods() {
  const { root } = parse(PROTOCOL);
  return root.lookupService('Provider').methodsArray.map(({ name, requestType, responseType }) => ({
    name,
    decode: (bytes: Buffer) => root.lookupType(requestType).decode(bytes) as unknown as Request,
    encode: (message: object) =>
      Buffer.from(root.lookupType(responseType).encode(message).finish()),
  }));
}
