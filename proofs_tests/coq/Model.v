(** The paper's definitions for plain matrices, in the paper's order. Every function here runs. *)

From Bipmat.model Require Export
  Grids         (* lists of rows *)
  Matrices      (* Definitions 3-5 *)
  Validity      (* the same, as a test that runs *)
  Factoring     (* Definition 6, Algorithms 1 and 3 *)
  Equalizers    (* Definitions 7-10 *)
  Cuts          (* a way to compute Definition 10 *)
  Transverse    (* Algorithm 2, Section 6 *)
  Products      (* their inverse *)
  Dimension     (* Definition 11 *)
  ClosedForm    (* the entry dimension without recursion *)
  Rotation.     (* Definition 12 *)
