function model = treebo_load(wanted)
%TREEBO_LOAD Find the user's function, call it if it is a factory, and see how to call it.
%   WANTED has the fields file, name, shape, scratch, factory_args, outputs and is_factory.
  source = ascii_of(wanted.file);
  [folder, stem] = fileparts(wanted.file);
  cd(folder);
  if ~any(folder == pathsep())
    % Helpers then stay in reach while the model is in another folder.
    addpath(folder);
  end
  if isvarname(stem) && (isempty(wanted.name) || strcmp(wanted.name, stem))
    fun = str2func(stem);
  else
    fun = local_function(wanted, source);
  end
  model = struct('fun', fun, 'folder', pwd(), 'lower', [], 'upper', [], 'remark', '', ...
                 'column', strcmp(wanted.shape, 'column'), 'shape_known', ~isempty(wanted.shape));
  if wanted.is_factory || count_inputs(fun, source) == 0
    model = from_factory(model, wanted.factory_args);
  end
  model.outputs = wanted.outputs;
  model.outputs_known = true;
  if wanted.outputs == 0
    [model.outputs, model.outputs_known] = treebo_outputs(model.fun);
    if model.outputs_known && model.outputs > 1
      model.remark = ['the second output is read as constraints g <= 0; ', ...
                      'if it is something else, such as a gradient, give --outputs 1'];
    end
  end
end

function count = count_inputs(fun, source)
  code = regexprep(source, '(?m)^\s*[%#]\{\s*$[\s\S]*?^\s*[%#]\}\s*$|[%#][^\n]*', '');
  if isempty(regexp(code, '^\s*function\W', 'once'))
    error('treebo:load', 'it is a script: begin it with a line like "function y = model(x)"');
  end
  count = nargin(fun);
end

function fun = local_function(wanted, source)
% Only a file's own main function can hand out the others, so a copy of the file is given one.
% That also serves files whose names are no identifiers, such as "wing v2.m".
  bytes = bytes_of(wanted.file);
  if numel(bytes) > 2 && isequal(bytes(1:3), [239, 187, 191])
    bytes = bytes(4:end);
  end
  declared = regexp(source, ...
                    '(?m)^\s*function\s+(?:(?:\[[^\]]*\]|\w+)\s*=\s*)?(?:\.\.\.\s*)?(\w+)', 'tokens');
  names = cellfun(@(token) token{1}, declared, 'UniformOutput', false);
  name = wanted.name;
  if isempty(names)
    error('treebo:load', 'it defines no function: begin it with "function y = model(x)"');
  elseif isempty(name)
    name = names{1};
  elseif ~any(strcmp(name, names))
    error('treebo:load', 'it has no function %s: give --function one of %s', name, ...
          strjoin(names, ', '));
  end
  % Either all functions of a file close with "end", or none does.
  closings = {'end', ''};
  for k = 1:2
    file = fopen(fullfile(wanted.scratch, sprintf('treebo_locals%d.m', k)), 'w');
    fprintf(file, 'function fun = treebo_locals%d(), fun = @%s; %s\n', k, name, closings{k});
    fwrite(file, bytes);
    fclose(file);
  end
  addpath(wanted.scratch);
  try
    fun = treebo_locals1();
  catch problem
    try
      fun = treebo_locals2();
    catch
      rethrow(problem);
    end
  end
end

function model = from_factory(model, given)
% A factory returns fun, or [fun, lower, upper], or Jones's [fun, frel, grel, hrel, xl, xu, ...].
  made = cell(1, max(1, nargout(model.fun)));
  [made{:}] = model.fun(given{:});
  if ~isa(made{1}, 'function_handle')
    error('treebo:load', ['called as a factory, it returned a %s and no function handle: ', ...
                          'an objective takes x as its input'], class(made{1}));
  end
  model.fun = made{1};
  if numel(made) >= 3
    at = 2 + 3 * (numel(made) >= 6 && are_bounds(made{5}, made{6}));
    if are_bounds(made{at}, made{at + 1})
      model.lower = reshape(double(made{at}), 1, []);
      model.upper = reshape(double(made{at + 1}), 1, []);
      model.column = model.column || (~model.shape_known && size(made{at}, 1) > 1);
    end
  end
end

function answer = are_bounds(low, high)
  answer = isnumeric(low) && isnumeric(high) && isvector(low) && numel(low) == numel(high);
end

function text = ascii_of(file)
% Octave's regexp refuses bytes that are not UTF-8, as comments in a Windows code page are.
  bytes = bytes_of(file);
  if any(bytes == 0)
    error('treebo:load', 'it is UTF-16 or not text: save it as UTF-8');
  end
  text = char(bytes(bytes < 128));
end

function bytes = bytes_of(name)
  file = fopen(name, 'r');
  bytes = fread(file, [1, Inf], 'uint8');
  fclose(file);
end
