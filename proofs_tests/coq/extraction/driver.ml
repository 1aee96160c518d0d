(* Calls the extracted model. A request is a line ["name",argument,...] of JSON without spaces, and
   its reply is a line of JSON. Values have the forms of docs/protocol.md. *)

module M = Extracted

type json = Atom of string | Array of json list | Product of json

let product_key = {|{"product":|}

let parse line =
  let at = ref 0 in
  let rec value () =
    let start = !at in
    if line.[start] = '[' then (incr at; Array (items []))
    else if line.[start] = '{' then begin
      at := start + String.length product_key;
      let factors = value () in
      incr at;
      Product factors
    end
    else begin
      while line.[!at] <> ',' && line.[!at] <> ']' do incr at done;
      Atom (String.sub line start (!at - start))
    end
  and items earlier =
    match line.[!at] with
    | ']' -> incr at; List.rev earlier
    | ',' -> incr at; items earlier
    | _ -> let item = value () in items (item :: earlier)
  in
  value ()

let rec print = function
  | Atom text -> print_string text
  | Array items ->
      print_char '[';
      List.iteri (fun k item -> if k > 0 then print_char ','; print item) items;
      print_char ']'
  | Product factors -> print_string product_key; print factors; print_char '}'

let expected what = failwith ("expected " ^ what)

module Read = struct
  let digit c rest =
    match c with
    | '0' -> M.D0 rest | '1' -> M.D1 rest | '2' -> M.D2 rest | '3' -> M.D3 rest | '4' -> M.D4 rest
    | '5' -> M.D5 rest | '6' -> M.D6 rest | '7' -> M.D7 rest | '8' -> M.D8 rest | '9' -> M.D9 rest
    | _ -> expected "a digit"

  let digits = function
    | Atom text -> List.fold_right digit (List.of_seq (String.to_seq text)) M.Nil
    | _ -> expected "a number"

  let list item = function Array items -> List.map item items | _ -> expected "a list"
  let label j = match M.label_of_digits (digits j) with M.Npos x -> x | M.N0 -> expected "a label"
  let set = list label
  let partition = list set

  let bipartition = function
    | Array [ a; b ] -> { M.inputs = partition a; M.outputs = partition b }
    | _ -> expected "a bipartition"

  let matrix = list (list bipartition)

  let rec entry = function
    | Product factors -> M.Product (list g_matrix factors)
    | c -> M.Plain (bipartition c)

  and g_matrix c = list (list entry) c

  let equalizer = list (list (list (fun j -> M.nat_of_digits (digits j))))

  let tie_break = function
    | Atom {|"first"|} -> M.First
    | Atom {|"last"|} -> M.Last
    | _ -> expected "a tie-break"

  let convention = function
    | Atom {|"definition"|} -> M.AsDefined
    | Atom {|"printed"|} -> M.AsPrinted
    | _ -> expected "a convention"
end

module Write = struct
  let rec digits = function
    | M.Nil -> ""
    | M.D0 r -> "0" ^ digits r | M.D1 r -> "1" ^ digits r | M.D2 r -> "2" ^ digits r
    | M.D3 r -> "3" ^ digits r | M.D4 r -> "4" ^ digits r | M.D5 r -> "5" ^ digits r
    | M.D6 r -> "6" ^ digits r | M.D7 r -> "7" ^ digits r | M.D8 r -> "8" ^ digits r
    | M.D9 r -> "9" ^ digits r

  let bool b = Atom (string_of_bool b)
  let nat n = Atom (digits (M.digits_of_nat n))
  let list item items = Array (List.map item items)
  let partition = list (list (fun x -> Atom (digits (M.digits_of_label x))))
  let bipartition c = list partition [ c.M.inputs; c.M.outputs ]
  let matrix = list (list bipartition)
  let equalizer = list (list (list nat))
  let dimension ((row, column), entry) = list nat [ row; column; entry ]

  let rec entry = function
    | M.Product factors -> Product (list g_matrix factors)
    | M.Plain c -> bipartition c

  and g_matrix c = list (list entry) c
end

let call name arguments =
  let open Read in
  match (name, arguments) with
  | "check_ordered_set", [ a ] -> Write.bool (M.check_ordered_set (set a))
  | "check_partition", [ p ] -> Write.bool (M.check_partition (partition p))
  | "check_bipartition", [ c ] -> Write.bool (M.check_bipartition (bipartition c))
  | "check_valid", [ c ] -> Write.bool (M.check_valid (matrix c))
  | "EP", [ b; a ] -> Write.partition (M.eP (set b) (set a))
  | "factor_bipartition", [ c ] -> Write.list Write.matrix (M.factor_bipartition (bipartition c))
  | "recover_bipartition", [ cs ] -> Write.bipartition (M.recover_bipartition (list matrix cs))
  | "equalization", [ c; e ] -> Write.matrix (M.equalization (matrix c) (equalizer e))
  | "maximal_equalizer", [ t; c ] -> Write.equalizer (M.maximal_equalizer (tie_break t) (matrix c))
  | "transverse_decomposition", [ t; c; e ] ->
      let c_1, c_2 = M.transverse_decomposition (tie_break t) (matrix c) (equalizer e) in
      Write.list Write.matrix [ c_1; c_2 ]
  | "factorize", [ t; c ] -> Write.list Write.matrix (M.factorize (tie_break t) (matrix c))
  | "multiply", [ c_1; c_2 ] -> Write.matrix (M.multiply (matrix c_1) (matrix c_2))
  | "product", [ t; cs ] -> Write.matrix (M.product (tie_break t) (list matrix cs))
  | "pi", [ v; c ] -> Write.matrix (M.pi (convention v) (matrix c))
  | "dimension", [ v; t; c ] ->
      Write.dimension (M.dimension (convention v) (tie_break t) (matrix c))
  | "closed_form", [ c ] -> Write.nat (M.closed_form (matrix c))
  | "transpose_rotation", [ c ] -> Write.matrix (M.transpose_rotation (matrix c))
  | "g_check_valid", [ c ] -> Write.bool (M.g_check_valid (g_matrix c))
  | "outlines", [ c ] -> Write.matrix (M.outlines (g_matrix c))
  | "g_split", [ t; c; e ] ->
      let c_1, c_2 = M.g_split (tie_break t) (g_matrix c) (equalizer e) in
      Write.list Write.g_matrix [ c_1; c_2 ]
  | "normalize", [ t; c ] -> Write.g_matrix (M.normalize (tie_break t) (g_matrix c))
  | "g_maximal_equalizer", [ t; c ] ->
      Write.equalizer (M.g_maximal_equalizer (tie_break t) (g_matrix c))
  | "g_factorize", [ t; c ] -> Write.list Write.g_matrix (M.g_factorize (tie_break t) (g_matrix c))
  | "factorize_fully", [ t; c ] ->
      Write.list Write.g_matrix (M.factorize_fully (tie_break t) (g_matrix c))
  | "g_pi", [ v; t; c ] -> Write.g_matrix (M.g_pi (convention v) (tie_break t) (g_matrix c))
  | "g_dimension", [ v; t; c ] ->
      Write.dimension (M.g_dimension (convention v) (tie_break t) (g_matrix c))
  | "g_transpose_rotation", [ c ] -> Write.g_matrix (M.g_transpose_rotation (g_matrix c))
  | _ -> expected ("a function and its arguments, not " ^ name)

let () =
  try
    while true do
      (match parse (read_line ()) with
      | Array (Atom quoted :: arguments) ->
          print (call (String.sub quoted 1 (String.length quoted - 2)) arguments)
      | _ -> expected "a request");
      print_newline ()
    done
  with End_of_file -> ()
