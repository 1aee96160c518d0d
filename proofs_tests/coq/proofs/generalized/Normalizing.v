(** Normalizing and factoring terminate, keep validity, and leave a normal form as it is. *)

From Bipmat.proofs.generalized Require Export Parting.

Lemma g_smaller_ind (P : g_matrix -> Prop) :
  (forall C, g_valid C -> (forall D, g_smaller D C -> P D) -> P C) -> forall C, g_valid C -> P C.
Proof.
  intros H C. induction C as [C IH] using (well_founded_ind (well_founded_ltof _ g_depth)).
  intros V. apply H; [easy|]. intros D []. now apply IH.
Qed.

(** A step may call on matrices that it has built from earlier results. So it is shown to call only
    on smaller matrices together with a property of the results. *)
Section Descent.
Context {Y : Type} (step : (g_matrix -> Y) -> g_matrix -> Y) (P : g_matrix -> Y -> Prop).

Definition g_descends : Prop := forall C f, g_valid C -> (forall D, g_smaller D C -> P D (f D)) ->
  P C (step f C) /\ forall g, (forall D, g_smaller D C -> f D = g D) -> step f C = step g C.

Context (Descends : g_descends) (default : g_matrix -> Y).
Let f C := unroll step (g_depth C) default C.

Lemma g_unroll_stable : forall C, g_valid C ->
  P C (step f C) /\ forall fuel beyond, fuel >= g_depth C -> unroll step fuel beyond C = step f C.
Proof.
  refine (g_smaller_ind _ _). intros C V IH. destruct (Descends C f V) as [HP Ext].
  { intros D [HP E]%IH. unfold f. now rewrite (E _ _ (le_n _)). }
  split; [easy|]. apply has_a_vertex in V. intros [|fuel] beyond L; [lia|]. symmetry. apply Ext.
  intros D Less. destruct (IH D Less) as [_ E], Less.
  transitivity (step f D); [|symmetry]; apply E; lia.
Qed.

Lemma g_descent_terminates C : g_valid C ->
  (forall fuel beyond, fuel >= g_depth C -> unroll step fuel beyond C = f C) /\ f C = step f C.
Proof. intros [_ E]%g_unroll_stable. unfold f at 1 2. rewrite (E (g_depth C)); auto. Qed.

Lemma g_descent_result C : g_valid C -> P C (f C).
Proof. intros V. rewrite (proj2 (g_descent_terminates C V)). now apply g_unroll_stable. Qed.
End Descent.

(** Replacing entries by others with the same labels *)

Lemma valid_replaced h C : g_valid C ->
  (forall x, In x (entries C) -> valid_entry (h x) /\ labels (h x) = labels x) ->
  g_valid (map (map h) C) /\ frame (outlines (map (map h) C)) = frame (outlines C).
Proof.
  intros V H. assert (F : frame (outlines (map (map h) C)) = frame (outlines C)).
  { rewrite 2 frame_outlines, grid_map_map. apply grid_ext, H. }
  assert (E : Forall valid_entry (entries (map (map h) C))).
  { rewrite entries_map. apply Forall_map_in, H. }
  split; [split|]; try easy. apply (valid_by_frame _ _ F); [now apply valid_outlines|apply V].
Qed.

Record like (x y : entry) : Prop := {
  like_valid : valid_entry y;
  like_labels : labels y = labels x;
  like_total w : conserved w -> entry_total w y = entry_total w x
}.

Record alike (C D : g_matrix) : Prop := {
  alike_valid : g_valid D;
  alike_frame : frame (outlines D) = frame (outlines C);
  alike_total w : conserved w -> total w D = total w C
}.

Lemma alike_by_entries h C : g_valid C -> (forall x, In x (entries C) -> like x (h x)) ->
  alike C (map (map h) C).
Proof.
  intros V H. destruct (valid_replaced h C V); [now intros x []%H|]. split; try easy.
  intros w W. unfold total. rewrite entries_map, sum_map. apply sum_ext. intros x Hx. now apply H.
Qed.

Lemma factors_of_alike C D Fs : alike C D -> factors_of D Fs -> factors_of C Fs.
Proof.
  intros [_ F T] [V Comp S]. split; [easy| |intros w W; now rewrite S, T].
  apply composes_frames. rewrite <- F. now apply composes_frames.
Qed.

Lemma factors_alike C D : alike C D -> factors_of C [D].
Proof. intros A. apply (factors_of_alike _ _ _ A), factors_of_itself, A. Qed.

(** Products of elementary matrices *)

Lemma outlines_plain C : outlines (as_generalized C) = C.
Proof. unfold outlines, as_generalized. rewrite grid_map_map. now apply grid_fixed. Qed.

Lemma total_plain w C : total w (as_generalized C) = sum w (entries C).
Proof. unfold total, as_generalized. now rewrite entries_map, sum_map. Qed.

Lemma elementary_entry x :
  valid_entry x -> is_elementary (outline x) = true -> x = Plain (labels x).
Proof.
  intros [c ((_ & SA & _) & (_ & SB & _) & L)|Fs Long _ _] E%Nat.eqb_eq;
    [|rewrite len_product in E; unfold g_matrix in *; lia].
  destruct c as [[|A [|]] [|B [|]]]; try easy. apply Forall_inv in SA, SB.
  unfold labels, undivided, IS, OS. cbn [outline inputs outputs]. now rewrite !union_single.
Qed.

Lemma elementary_product Fs : fit (map outlines Fs) -> Forall g_valid Fs ->
  forallb is_elementary_matrix (map outlines Fs) = true ->
  Fs = map as_generalized (factor_bipartition (outline (Product Fs))).
Proof.
  rewrite Forall_forall, forallb_forall. intros [_ E] V H. rewrite outline_product, <- E.
  rewrite 2 (map_map _ _ Fs), <- (map_id Fs) at 1. apply map_ext_in. intros F HF.
  fold (frame (outlines F)). rewrite frame_outlines. unfold as_generalized. rewrite grid_map_map.
  symmetry. apply grid_fixed. intros x Hx. symmetry.
  apply elementary_entry; [eauto using valid_in|].
  apply (proj1 (forallb_forall _ _) (H _ (in_map outlines _ _ HF))).
  unfold outlines. rewrite entries_map. now apply in_map.
Qed.

Definition collapse (Gs : list g_matrix) : entry :=
  if forallb is_elementary_matrix (map outlines Gs) then Plain (outline (Product Gs))
  else Product Gs.

Lemma normal_product full Fs : normal_entry full (Product Fs) = collapse (flat_map full Fs).
Proof. easy. Qed.

Lemma like_product x Gs : factors_of [[x]] Gs -> 2 <= length Gs -> like x (Product Gs).
Proof.
  intros [V Comp%composes_alone T] L. apply weaves_fit in Comp as [Fit E];
    [|now apply all_outlines_valid|now destruct Gs].
  split; [now apply valid_product_iff|easy|]. intros w W. now rewrite total_product, T, total_alone.
Qed.

Lemma like_collapse x Gs : like x (Product Gs) -> like x (collapse Gs).
Proof.
  unfold collapse. destruct forallb eqn:E; [|easy]. intros [V L T]. assert (B := valid_outline _ V).
  split; [now constructor|easy|]. intros w W. rewrite <- T, total_product by easy.
  apply valid_product_iff in V as (_ & Fit & V). rewrite (elementary_product Gs Fit V E) at 2.
  rewrite sum_map, (sum_ext _ _ _ (fun F _ => total_plain w F)). symmetry.
  now apply conserved_by_factors.
Qed.

Lemma like_refined full Fs :
  valid_entry (Product Fs) -> (forall F, In F Fs -> factors_of F (full F)) ->
  like (Product Fs) (Product (flat_map full Fs)).
Proof.
  intros V H. apply like_product; [auto using factors_of_flat_map, factors_of_product|].
  apply valid_product_iff in V as (L & _ & V). rewrite Forall_forall in V.
  destruct Fs as [|F [|G Fs]]; try (simpl in L; lia). simpl. rewrite !app_length.
  assert (0 < length (full F) /\ 0 < length (full G)); [|lia].
  split; (eapply some_factor, H); simpl; auto with datatypes.
Qed.

Lemma inner_smaller C Fs F : g_valid C -> In (Product Fs) (entries C) -> In F Fs -> g_smaller F C.
Proof.
  intros V H HF. assert (VP := valid_in _ _ V H).
  destruct (factor_smaller _ _ F (factors_of_product Fs VP)) as [VF L]; [now inversion VP|easy|].
  split; [easy|]. unfold g_depth in *. rewrite total_alone in L.
  eapply Nat.lt_le_trans, term_le_sum; eauto.
Qed.

Lemma alike_normalized full C : g_valid C -> (forall D, g_smaller D C -> factors_of D (full D)) ->
  alike C (map (map (normal_entry full)) C).
Proof.
  intros V H. apply alike_by_entries; [easy|]. intros [c|Fs] Hx; [split; eauto using valid_in|].
  apply like_collapse, like_refined; eauto using valid_in, inner_smaller.
Qed.

Lemma full_descends t : g_descends (full_step t) factors_of.
Proof.
  intros C f V H. assert (A := alike_normalized f C V H). unfold full_step. split.
  - apply (factors_of_alike _ _ _ A), factor_once_factors; [apply A|]. intros C_1 C_2 P.
    destruct (pair_smaller _ _ _ (factors_of_alike _ _ _ A P)). eauto using factors_of_app.
  - intros g E. rewrite <- (grid_ext (normal_entry f) (normal_entry g)).
    + apply factor_once_ext; [apply A|]. intros C_1 C_2 []%(factors_of_alike _ _ _ A)%pair_smaller.
      now rewrite !E.
    + intros [c|Fs] Hx; [easy|]. rewrite !normal_product.
      eauto using f_equal, flat_map_ext_in, inner_smaller.
Qed.

Definition full_terminates t := g_descent_terminates _ _ (full_descends t) (fun _ => []).

Lemma full_factors t C : g_valid C -> factors_of C (factorize_fully t C).
Proof. apply (g_descent_result _ _ (full_descends t)). Qed.

Lemma full_equation t C : g_valid C -> factorize_fully t C =
  factor_once t (fun C_1 C_2 => factorize_fully t C_1 ++ factorize_fully t C_2) (normalize t C).
Proof. apply full_terminates. Qed.

Lemma alike_normalize t C : g_valid C -> alike C (normalize t C).
Proof. intros V. apply alike_normalized; [easy|]. intros D []. now apply full_factors. Qed.

Lemma normalize_valid t C : g_valid C -> g_valid (normalize t C).
Proof. apply alike_normalize. Qed.

Lemma like_full t Fs : valid_entry (Product Fs) ->
  like (Product Fs) (Product (flat_map (factorize_fully t) Fs)).
Proof.
  intros V. apply like_refined; eauto using full_factors, valid_factor, factors_of_product.
Qed.

Lemma like_normal t x : valid_entry x -> like x (normal_entry (factorize_fully t) x).
Proof. destruct x; [now split|]. intros V. now apply like_collapse, like_full. Qed.

Lemma factorize_descends t : g_descends (g_factorize_step t) factors_of.
Proof.
  intros C f V H. assert (A := alike_normalize t C V). unfold g_factorize_step. split.
  - apply (factors_of_alike _ _ _ A), factor_once_factors; [apply A|]. intros C_1 C_2 P.
    destruct (pair_smaller _ _ _ (factors_of_alike _ _ _ A P)) as [S_1 S_2].
    destruct t; [apply (factors_of_app _ _ _ [_] _ P)|apply (factors_of_app _ _ _ _ _ P)]; auto;
      apply factors_alike, alike_normalize; (apply S_1 || apply S_2).
  - intros g E. apply factor_once_ext; [apply A|].
    intros C_1 C_2 []%(factors_of_alike _ _ _ A)%pair_smaller. destruct t; now rewrite E.
Qed.

Definition g_factorize_terminates t :=
  g_descent_terminates _ _ (factorize_descends t) (fun _ => []).

Lemma g_factorize_factors t C : g_valid C -> factors_of C (g_factorize t C).
Proof. apply (g_descent_result _ _ (factorize_descends t)). Qed.

Definition g_peel t C_1 C_2 : list g_matrix :=
  match t with
  | First => normalize t C_1 :: g_factorize t C_2
  | Last => g_factorize t C_1 ++ [normalize t C_2]
  end.

Lemma g_factorize_equation t C :
  g_valid C -> g_factorize t C = factor_once t (g_peel t) (normalize t C).
Proof.
  intros V. assert (E : g_factorize t C = g_factorize_step t (g_factorize t) C)
    by exact (proj2 (g_factorize_terminates t C V)).
  now rewrite E.
Qed.

(** Normalizing twice *)

Lemma flat_map_fixed {X} (g : X -> list X) l : (forall x, In x l -> g x = [x]) -> flat_map g l = l.
Proof. intros H. rewrite (flat_map_ext_in _ _ _ H). clear H. induction l; simpl; congruence. Qed.

Lemma written_normalize t C Gs : written (normalize t C) = Some Gs ->
  exists Fs, C = [[Product Fs]] /\ Gs = flat_map (factorize_fully t) Fs.
Proof.
  intros E%written_some. destruct C as [|[|[c|Fs] [|]] [|]]; try easy. exists Fs.
  unfold normalize in E. cbn [map] in E. rewrite normal_product in E. unfold collapse in E.
  destruct forallb; now inversion E.
Qed.

Lemma normal_is_fixed t : forall C, g_valid C -> normalize t (normalize t C) = normalize t C /\
  forall G, In G (factorize_fully t C) -> factorize_fully t G = [G].
Proof.
  refine (g_smaller_ind _ _). intros C V IH.
  assert (Inner : forall Fs G, In (Product Fs) (entries C) ->
    In G (flat_map (factorize_fully t) Fs) -> factorize_fully t G = [G]).
  { intros Fs G H (F & HF & HG)%in_flat_map. apply (IH F); eauto using inner_smaller. }
  assert (Twice : normalize t (normalize t C) = normalize t C).
  { unfold normalize. rewrite grid_map_map. apply grid_ext. intros [c|Fs] H; [easy|].
    rewrite normal_product. unfold collapse at 1. destruct forallb eqn:E.
    - unfold collapse. now rewrite E.
    - rewrite normal_product, flat_map_fixed; eauto. }
  split; [easy|]. assert (A := alike_normalize t C V).
  rewrite full_equation, factor_once_cases by easy.
  destruct (written _) as [Gs|] eqn:W; [|destruct (parting t _) as [[C_1 C_2]|] eqn:P].
  - apply written_normalize in W as (Fs & -> & ->). intros G. apply Inner. now left.
  - apply parting_factors, (factors_of_alike _ _ _ A), pair_smaller in P as [S_1 S_2]; [|apply A].
    intros G [H|H]%in_app_iff; revert H; now apply IH.
  - intros G [<-|[]]. now rewrite full_equation, Twice, factor_once_cases, W, P by apply A.
Qed.

Lemma normalize_twice t C : g_valid C -> normalize t (normalize t C) = normalize t C.
Proof. apply normal_is_fixed. Qed.

Lemma full_of_normal t C : g_valid C -> factorize_fully t (normalize t C) = factorize_fully t C.
Proof. intros V. rewrite 2 full_equation, normalize_twice; auto using normalize_valid. Qed.

Lemma factorize_of_normal t C : g_valid C -> g_factorize t (normalize t C) = g_factorize t C.
Proof. intros V. rewrite 2 g_factorize_equation, normalize_twice; auto using normalize_valid. Qed.

(** A matrix with one factor is that factor, once normalized. *)
Lemma one_factor t C : g_valid C -> length (g_factorize t C) <= 1 ->
  g_factorize t C = [normalize t C] /\ parting t (normalize t C) = None.
Proof.
  intros V. assert (N := normalize_valid t C V).
  rewrite g_factorize_equation, factor_once_cases by easy.
  destruct (written _) as [Gs|] eqn:W; [|destruct (parting t _) as [[C_1 C_2]|] eqn:P]; [| |easy].
  - apply written_some in W. rewrite W in N. destruct N as [_ N%Forall_inv]. inversion N.
    unfold g_matrix in *. lia.
  - apply parting_factors, pair_smaller in P as [[V_1 _] [V_2 _]]; [|easy].
    generalize (some_factor _ _ V_1 (g_factorize_factors t _ V_1))
      (some_factor _ _ V_2 (g_factorize_factors t _ V_2)).
    destruct t; cbn [g_peel]; rewrite ?app_length; cbn [length]; lia.
Qed.

Theorem normal_form t C : g_valid C ->
  g_valid (normalize t C) /\ normalize t (normalize t C) = normalize t C /\
  map (map undivided) (outlines (normalize t C)) = map (map undivided) (outlines C).
Proof. intros V. destruct (alike_normalize t C V). auto using normalize_twice. Qed.
